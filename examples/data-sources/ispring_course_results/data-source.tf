data "ispring_course" "security" {
  title = "Security Basics"
}

data "ispring_course_results" "security" {
  course_ids = [data.ispring_course.security.id]
}

output "not_passed" {
  value = [for result in data.ispring_course_results.security.results : result.status if !result.passed]
}
