variable "lists" {
  description = "Each ispring_access_list, by the group role that holds its privileges."
  nullable    = false
  type = map(object({
    keep_revoked = bool
    grants       = map(string)
    revoked      = map(string)
    user_ids     = map(string)
  }))

  validation {
    condition     = alltrue([for list in values(var.lists) : list.keep_revoked == true])
    error_message = "Set keep_revoked = true on every list. Without it, a leaver's role would be dropped, which can fail and leave their login working."
  }
}

variable "login_roles" {
  description = "Roles that everyone who can log in also gets. Terraform's own user becomes a member of them too."
  type        = list(string)
  default     = []
  nullable    = false
}

variable "other_members" {
  description = "Roles that may be in the groups without a grant, such as an application's. check.sql passes over them."
  type        = list(string)
  default     = []
  nullable    = false
}
