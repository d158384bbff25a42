data "ispring_users" "on_github" {
  statuses    = ["active"]
  key_by      = "GITHUB"
  field_names = []
}

output "teams" {
  value = transpose({ for name, person in data.ispring_users.on_github.people : name => person.groups })
}
