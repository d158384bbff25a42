variable "today" { type = string } # Such as "2027-01-31".

data "ispring_roles" "all" {}
data "ispring_departments" "all" { include_managers = true }
data "ispring_users" "all" { key_by = "id" }
data "ispring_users" "admins" { role_types = ["owner", "administrator", "department_administrator", "custom"] }
data "ispring_users" "dormant" {
  dormant_since    = timeadd("${var.today}T00:00:00Z", "-${90 * 24}h")
  include_profiles = false
}
locals { people = data.ispring_users.all.people }

output "administrators" {
  value = [for user in data.ispring_users.admins.users : {
    login = user.login, manager = local.people[user.id].manager_email
    roles = matchkeys(data.ispring_roles.all.roles[*].title, data.ispring_roles.all.ids, concat([user.role_id], user.user_roles[*].role_id))
  }]
}
output "dormant" { value = [for id in data.ispring_users.dormant.ids : { login = local.people[id].login, manager = local.people[id].manager_email }] }
output "heads" {
  value = [for department in data.ispring_departments.all.departments : {
    department = join(" / ", department.path), head = department.manager_email
    manager    = try(local.people[department.manager_id].manager_email, null)
  }]
}
