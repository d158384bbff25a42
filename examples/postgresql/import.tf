import {
  to = module.roles.postgresql_role.person["ann@example.com"]
  id = "ann@example.com"
}
