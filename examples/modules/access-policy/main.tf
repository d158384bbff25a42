# The provider makes every decision. This module only translates its settings and outputs.

locals {
  # A setting that is null counts as not set. YAML gives a name such as 2026 as a number.
  policies = {
    for name, policy in var.policies : name => merge(
      { include_subdepartments = false, passed_since = null, department_paths = [], min_members = 1, max_members = null },
      { for setting, value in policy : setting => value if value != null },
      {
        for setting in ["departments", "groups", "courses", "certificates", "email_domains"] :
        setting => [for item in(try(policy[setting], null) == null ? [] : policy[setting][*]) : tostring(item)]
      },
    )
  }
}

data "ispring_department" "at_path" {
  for_each = toset(flatten([for policy in local.policies : [for path in policy.department_paths : jsonencode(path)]]))
  path     = jsondecode(each.key)
}

data "ispring_access_policy" "this" {
  for_each = local.policies

  # Null leaves an argument out, where [] would be an error.
  departments = length(each.value.departments) + length(each.value.department_paths) == 0 ? null : concat(
    each.value.departments,
    [for path in each.value.department_paths : data.ispring_department.at_path[jsonencode(path)].id],
  )
  include_subdepartments = each.value.include_subdepartments
  groups                 = length(each.value.groups) == 0 ? null : each.value.groups
  everyone               = length(each.value.departments) + length(each.value.department_paths) + length(each.value.groups) == 0
  email_domains          = length(each.value.email_domains) == 0 ? null : [for domain in each.value.email_domains : lower(domain)]

  require_training = false
  allow_empty      = each.value.min_members < 1

  dynamic "training" {
    for_each = distinct(each.value.courses)
    content {
      name     = "pass ${training.value}"
      courses  = [training.value]
      since    = each.value.passed_since
      statuses = ["passed", "complete", "accepted"]
    }
  }

  dynamic "training" {
    for_each = distinct(each.value.certificates)
    content {
      name    = "certificate ${training.value}"
      courses = [training.value]
      proof   = "certificate"
    }
  }
}
