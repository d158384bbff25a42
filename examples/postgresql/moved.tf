moved {
  from = postgresql_role.production
  to   = module.roles.postgresql_role.person
}
