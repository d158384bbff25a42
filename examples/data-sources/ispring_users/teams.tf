data "ispring_users" "on_github" {
  key_by = "GITHUB"
}

data "ispring_groups" "all" {}

data "ispring_departments" "all" {}

locals {
  on_github      = data.ispring_users.on_github.people
  handle_by_user = { for handle, person in local.on_github : person.id => handle }

  # This fails if someone's groups are not known, which is better than a short team.
  group_members = transpose({ for handle, person in local.on_github : handle => person.group_ids })
  department_members = {
    for handle, person in local.on_github : person.department_id => handle... if person.department_id != null
  }
}

# One team for each group and department, also an empty one. The keys are IDs, since names change and repeat.
# The head is null if the department names no manager, or names one who is not active or has no GitHub handle.
output "teams" {
  value = merge(
    {
      for group in data.ispring_groups.all.groups : group.id => {
        name    = group.name
        members = lookup(local.group_members, group.id, [])
        head    = null
      }
    },
    {
      for department in data.ispring_departments.all.departments : department.id => {
        name    = department.name
        members = lookup(local.department_members, department.id, [])
        head    = try(local.handle_by_user[department.supervisor_id], null)
      }
    },
  )
}
