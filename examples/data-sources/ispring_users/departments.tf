data "ispring_users" "engineering_and_sales" {
  departments            = ["Engineering", "Sales"]
  include_subdepartments = true
  include_profiles       = false
}

output "engineering_and_sales" {
  value = data.ispring_users.engineering_and_sales.logins
}
