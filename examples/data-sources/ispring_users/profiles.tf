data "ispring_users" "owners" {
  role_types = ["owner"]
}

module "owners" {
  source = "./modules/roster"
  users  = data.ispring_users.owners.users
}

output "owners" {
  value = module.owners.people
}
