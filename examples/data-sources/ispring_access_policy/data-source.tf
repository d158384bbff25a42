data "ispring_access_policy" "production" {
  departments            = ["Engineering"]
  include_subdepartments = true
  exclude_groups         = ["ops-admin"]
  email_domains          = ["example.com"]
  joiner_grace_days      = 30

  training {
    courses        = ["Security Basics"]
    valid_for_days = 365
  }

  training {
    courses = ["Incident Response"]
    proof   = "certificate"
  }
}

output "access" {
  value = data.ispring_access_policy.production.identities
}
