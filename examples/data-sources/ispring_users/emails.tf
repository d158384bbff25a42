data "ispring_users" "team" {
  user_emails    = ["Bruno@example.com", "chloe@example.com", "gone@example.com"]
  ignore_missing = true
  key_by         = "email"
}

output "team" {
  value = { for email, person in data.ispring_users.team.people : email => person.name }
}

output "not_in_ispring" {
  value = data.ispring_users.team.missing
}
