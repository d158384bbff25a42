# Reads every data source, and assumes nothing of the account but one user.

data "ispring_users" "all" {}
data "ispring_departments" "all" {}
data "ispring_groups" "all" {}

data "ispring_roles" "all" {}
data "ispring_profile_fields" "all" {}

data "ispring_courses" "all" {
  types = ["Course"]
}

locals {
  user       = data.ispring_users.all.users[0]
  course_ids = slice(data.ispring_courses.all.ids, 0, min(3, length(data.ispring_courses.all.ids)))
}

data "ispring_user" "one" {
  id = local.user.id

  lifecycle {
    postcondition {
      condition     = self.fields == local.user.fields
      error_message = "ispring_user and ispring_users disagree."
    }
  }
}

data "ispring_department" "one" {
  id = local.user.department_id
}

data "ispring_users" "department" {
  department_ids   = [data.ispring_department.one.id]
  include_profiles = false

  lifecycle {
    postcondition {
      condition     = self.ids == tolist([for user in data.ispring_users.all.users : user.id if user.department_id == local.user.department_id])
      error_message = "The department filter and the full list disagree."
    }
  }
}

data "ispring_group" "one" {
  count = min(1, length(data.ispring_groups.all.ids))
  id    = data.ispring_groups.all.ids[0]
}

data "ispring_course" "one" {
  count = min(1, length(local.course_ids))
  id    = local.course_ids[0]
}

data "ispring_course_results" "some" {
  course_ids = local.course_ids
}

data "ispring_certificates" "some" {
  course_ids = local.course_ids
}

data "ispring_access_policy" "everyone" {
  everyone         = true
  require_training = false

  dynamic "training" {
    for_each = local.course_ids
    content {
      courses = [training.value]
      proof   = "either"
    }
  }
}

output "counts" {
  value = {
    users        = length(data.ispring_users.all.ids)
    departments  = length(data.ispring_departments.all.ids)
    groups       = length(data.ispring_groups.all.ids)
    fields       = length(data.ispring_profile_fields.all.fields)
    members      = length(data.ispring_access_policy.everyone.members)
    courses      = length(data.ispring_courses.all.ids)
    results      = length(data.ispring_course_results.some.results)
    certificates = length(data.ispring_certificates.some.certificates)
  }
}
