variable "users" {
  type = list(object({
    id         = string
    login      = string
    fields     = map(string)
    role_types = list(string)
  }))
}

# Stands for an account in your own system.
resource "terraform_data" "account" {
  for_each = { for user in var.users : user.id => user }
  input = {
    login    = each.value.login
    is_staff = lookup(each.value.fields, "Employment", "") == "staff"
    is_admin = contains(each.value.role_types, "department_administrator")
  }
}

output "accounts" { value = values(terraform_data.account)[*].input }
