output "problems" {
  description = "By identity, why someone whom a list grants cannot log in. Empty if all of them can."
  value       = local.problems
}

# This comes from the lists alone, so that Terraform saves it even when a role fails.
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
