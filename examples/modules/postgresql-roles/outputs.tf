output "problems" {
  description = "By identity, why someone whom a list grants cannot log in. Empty if all of them can."
  value       = local.problems
}

# This must not refer to the roles. Terraform would then not save it when one of them fails.
output "expected" {
  description = "What check.sql compares the database with."
  value = {
    people        = local.people
    problems      = local.problems
    groups        = keys(var.lists)
    login_roles   = var.login_roles
    other_members = var.other_members
  }
}
