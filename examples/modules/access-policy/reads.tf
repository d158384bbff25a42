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

data "ispring_users" "audience" {
  for_each = local.policies

  # Null turns a filter off, where [] would match nobody.
  department_ids = length(each.value.departments) + length(each.value.department_paths) == 0 ? null : concat(
    [for name in each.value.departments : data.ispring_department.named[name].id],
    [for path in each.value.department_paths : data.ispring_department.at_path[jsonencode(path)].id],
  )
  group_ids = length(each.value.groups) == 0 ? null : [for name in each.value.groups : data.ispring_group.named[name].id]

  include_subdepartments = each.value.include_subdepartments
  statuses               = ["active"]
  include_profiles       = false
}

locals {
  # One entry for each thing that a policy asks, so that the outputs can say which is missing.
  requirements = merge(flatten([
    for name, policy in local.policies : [
      for kind in ["courses", "certificates"] : {
        for title in toset(policy[kind]) : "${name}/${kind}/${title}" => { policy = name, kind = kind, title = title }
      }
    ]
  ])...)
}

data "ispring_users" "trained" {
  for_each = local.requirements

  department_ids         = data.ispring_users.audience[each.value.policy].department_ids
  group_ids              = data.ispring_users.audience[each.value.policy].group_ids
  include_subdepartments = local.policies[each.value.policy].include_subdepartments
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
