data "ispring_user" "manager" {
  login       = "olivia"
  field_names = []
}

data "ispring_users" "everyone" {
  key_by = "id"
}

# Compare manager_id, and not manager_email, since a manager may have no email.
output "reports" {
  value = [
    for person in data.ispring_users.everyone.people : person.login
    if person.manager_id == data.ispring_user.manager.id
  ]
}
