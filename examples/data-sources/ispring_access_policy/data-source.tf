data "ispring_access_policy" "production" {
  departments            = ["Engineering"]
  include_subdepartments = true
  exclude_groups         = ["ops-admin"]
  email_domains          = ["example.com"]
  joiner_grace_days      = 30

  training {
    courses            = ["Security Basics"]
    valid_for_days     = 365
    keep_during_retake = true
  }
}

resource "ispring_access_list" "production" {
  name         = "production"
  decision     = data.ispring_access_policy.production.decision
  max_removals = 5
}

output "access" {
  value = keys(ispring_access_list.production.grants)
}
