# What the policies need from iSpring. The provider makes each distinct request
# once, however many of these blocks share it.

locals {
  defaults = {
    departments            = []
    department_paths       = []
    include_subdepartments = false
    groups                 = []
    courses                = []
    passed_since           = null
    certificates           = []
    email_domains          = []
    min_members            = 1
    max_members            = null
  }

  policies = {
    for name, policy in var.policies :
    name => merge(local.defaults, { for setting, value in policy : setting => value if value != null })
  }

  uuid = "^[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$"
}

data "ispring_department" "named" {
  for_each = toset(flatten([for policy in local.policies : policy.departments]))
  name     = each.key
}

data "ispring_department" "at_path" {
  for_each = toset(flatten([for policy in local.policies : [for path in policy.department_paths : jsonencode(path)]]))
  path     = jsondecode(each.key)
}

data "ispring_group" "named" {
  for_each = toset(flatten([for policy in local.policies : policy.groups]))
  name     = each.key
}

data "ispring_course" "named" {
  for_each = toset(flatten([for policy in local.policies : [policy.courses, policy.certificates]]))
  id       = can(regex(local.uuid, each.key)) ? each.key : null
  title    = can(regex(local.uuid, each.key)) ? null : each.key
}

locals {
  # Null turns a filter off, where [] would match nobody.
  department_ids = {
    for name, policy in local.policies :
    name => length(policy.departments) + length(policy.department_paths) == 0 ? null : concat(
      [for department in policy.departments : data.ispring_department.named[department].id],
      [for path in policy.department_paths : data.ispring_department.at_path[jsonencode(path)].id],
    )
  }

  group_ids = {
    for name, policy in local.policies :
    name => length(policy.groups) == 0 ? null : [for group in policy.groups : data.ispring_group.named[group].id]
  }

  # One entry for each thing that a policy asks, so that the outputs can say which is missing.
  requirements = merge(flatten([
    for name, policy in local.policies : [
      for kind in ["courses", "certificates"] : {
        for title in toset(policy[kind]) : "${name}/${kind}/${title}" => { policy = name, kind = kind, title = title }
      }
    ]
  ])...)
}

data "ispring_users" "audience" {
  for_each = local.policies

  department_ids         = local.department_ids[each.key]
  include_subdepartments = each.value.include_subdepartments
  group_ids              = local.group_ids[each.key]
  statuses               = ["active"]
  include_profiles       = false
}

data "ispring_users" "trained" {
  for_each = local.requirements

  department_ids         = local.department_ids[each.value.policy]
  include_subdepartments = local.policies[each.value.policy].include_subdepartments
  group_ids              = local.group_ids[each.value.policy]
  statuses               = ["active"]
  include_profiles       = false

  passed_course_ids    = each.value.kind == "courses" ? [data.ispring_course.named[each.value.title].id] : null
  passed_since         = each.value.kind == "courses" ? local.policies[each.value.policy].passed_since : null
  certified_course_ids = each.value.kind == "certificates" ? [data.ispring_course.named[each.value.title].id] : null
}

# Everyone, of every status: an address that anyone else has does not say who gets the access.
data "ispring_users" "account" {
  include_profiles = false
}
