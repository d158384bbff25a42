data "ispring_department" "sales" {
  name = "Sales"
}

data "ispring_group" "on_call" {
  name = "On-call"
}

data "ispring_course" "security" {
  title = "Security Basics"
}

# Sales and everything below it, on call, active and trained.
data "ispring_users" "responders" {
  department_ids         = [data.ispring_department.sales.id]
  include_subdepartments = true
  group_ids              = [data.ispring_group.on_call.id]
  statuses               = ["active"]
  passed_course_ids      = [data.ispring_course.security.id]
  include_profiles       = false
}

# Whole profiles, selected by a custom field.
data "ispring_users" "contractors" {
  field_values = { Employment = "contractor" }
  field_names  = ["COUNTRY"]
}

output "responders" {
  value = data.ispring_users.responders.emails
}

output "contractors" {
  value = { for user in data.ispring_users.contractors.users : user.login => user.job_title }
}
