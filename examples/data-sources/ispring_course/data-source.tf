data "ispring_course" "security" {
  title = "Security Basics"
}

output "course_id" {
  value = data.ispring_course.security.id
}
