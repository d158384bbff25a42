data "ispring_users" "developers" {
  departments            = ["Platform"]
  include_subdepartments = true
  exclude_groups         = ["Contractors"]
  include_profiles       = false
}

output "developers" {
  value = data.ispring_users.developers.logins
}
