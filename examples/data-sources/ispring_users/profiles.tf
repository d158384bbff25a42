data "ispring_users" "owners" {
  role_types       = ["owner"]
  key_by           = "id"
  include_profiles = true
}

module "owners" {
  source = "./modules/roster"
  users  = data.ispring_users.owners.users
  people = data.ispring_users.owners.people
}

output "owners" {
  value = module.owners.people
}
