data "ispring_department" "platform" {
  name = "Platform"
}

data "ispring_departments" "platform" {
  root_id = data.ispring_department.platform.id
}

output "paths" {
  value = [for department in data.ispring_departments.platform.departments : join(" / ", department.path)]
}
