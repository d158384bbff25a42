variable "users" {
  type = list(object({
    login         = string
    department_id = string
    group_ids     = list(string)
    fields        = map(string)
    user_roles    = list(object({ role_type = string }))
  }))
}

variable "department_names" { type = map(string) }
variable "group_names" { type = map(string) }

output "people" {
  value = {
    for user in var.users : user.login => {
      department = var.department_names[user.department_id]
      groups     = [for id in user.group_ids : var.group_names[id]]
      employment = user.fields["Employment"]
      is_admin   = contains(user.user_roles[*].role_type, "administrator")
    }
  }
}
