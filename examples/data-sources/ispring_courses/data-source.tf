data "ispring_courses" "courses" {
  types = ["Course"]
}

output "titles" {
  value = data.ispring_courses.courses.courses[*].title
}
