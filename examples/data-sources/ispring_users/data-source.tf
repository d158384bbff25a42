data "ispring_users" "developers" {
  departments            = ["Platform"]
  include_subdepartments = true
  exclude_groups         = ["Contractors"]
}

output "developers" {
  value = data.ispring_users.developers.users[*].login
}
