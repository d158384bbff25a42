data "ispring_course" "security" {
  title = "Security Basics"
}

data "ispring_course_results" "security" {
  course_ids = [data.ispring_course.security.id]
}

output "failed" {
  value = distinct([for result in data.ispring_course_results.security.results : result.user_id if result.status == "failed"])
}

# Results cannot say who lacks a course, since someone who was never enrolled has none. Start from the users.
data "ispring_users" "active" {
  include_profiles = false
}

data "ispring_users" "trained" {
  passed_course_ids = [data.ispring_course.security.id]
  include_profiles  = false
}

output "not_passed" {
  value = setsubtract(data.ispring_users.active.logins, data.ispring_users.trained.logins)
}
