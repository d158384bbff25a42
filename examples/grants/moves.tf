output "moves" {
  value = join("", [
    for id, email in module.access.members.production :
    format("moved {\n  from = terraform_data.production[%q]\n  to   = terraform_data.production[%q]\n}\n", id, email)
  ])
}
