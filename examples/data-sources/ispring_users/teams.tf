data "ispring_users" "on_github" { key_by = "GITHUB" }
data "ispring_groups" "all" {}
data "ispring_departments" "all" { include_managers = true }

locals {
  on_github = data.ispring_users.on_github.people
  in_group  = transpose({ for handle, person in local.on_github : handle => person.group_ids })
}

# One team for each group and department, also an empty one. The keys are IDs, since names change and repeat.
output "group_teams" {
  value = {
    for group in data.ispring_groups.all.groups :
    group.id => { name = group.name, members = lookup(local.in_group, group.id, []) }
  }
}

output "department_teams" {
  value = {
    for department in data.ispring_departments.all.departments : department.id => {
      name    = department.name
      head    = department.manager_email
      members = matchkeys(keys(local.on_github), values(local.on_github)[*].department_id, [department.id])
    }
  }
}
