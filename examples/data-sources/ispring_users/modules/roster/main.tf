# Takes whole profiles, and declares only the attributes that it uses.
variable "users" {
  type = list(object({
    login         = string
    department_id = string
    group_ids     = list(string)
    fields        = map(string)
    user_roles    = list(object({ role_type = string }))
  }))
}

variable "department_names" {
  description = "Names by ID. A department that is not here is shown by its ID."
  type        = map(string)
  default     = {}
}

variable "group_names" {
  description = "Names by ID. A group that is not here is shown by its ID."
  type        = map(string)
  default     = {}
}

# A value that a profile lacks is null.
output "people" {
  value = {
    for user in var.users : user.login => {
      department = try(var.department_names[user.department_id], user.department_id)
      groups     = try([for id in user.group_ids : lookup(var.group_names, id, id)], null)
      employment = lookup(user.fields, "Employment", null)
      is_admin   = try(contains(user.user_roles[*].role_type, "administrator"), null)
    } if user.login != null
  }
}
