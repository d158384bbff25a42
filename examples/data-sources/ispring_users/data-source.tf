data "ispring_department" "sales" { name = "Sales" }
data "ispring_group" "on_call" { name = "On-call" }
data "ispring_course" "security" { title = "Security Basics" }

data "ispring_users" "responders" {
  department_ids         = [data.ispring_department.sales.id]
  include_subdepartments = true
  group_ids              = [data.ispring_group.on_call.id]
  statuses               = ["active"]
  passed_course_ids      = [data.ispring_course.security.id]
}

data "ispring_departments" "all" {}
data "ispring_groups" "all" {}

module "roster" {
  source           = "./modules/roster"
  users            = data.ispring_users.responders.users
  department_names = { for department in data.ispring_departments.all.departments : department.id => department.name }
  group_names      = { for group in data.ispring_groups.all.groups : group.id => group.name }
}

output "roster" {
  value = module.roster.people
}
