module "roles" {
  source = "./modules/postgresql-roles"
  lists = { # By the group role that holds the privileges.
    production = ispring_access_list.production
  }
}

output "expected" {
  value     = module.roles.expected
  sensitive = true # Keeps plans short.
}
