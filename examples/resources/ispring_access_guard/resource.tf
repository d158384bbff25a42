data "ispring_course" "security" { title = "Security Basics" }

data "ispring_users" "on_call" {
  groups            = ["On-call"]
  passed_course_ids = [data.ispring_course.security.id]
  include_profiles  = false
}

resource "ispring_access_guard" "on_call" {
  identities    = data.ispring_users.on_call.emails
  max_removals  = 5
  max_additions = 20
}

output "granted" {
  value = ispring_access_guard.on_call.granted
}
