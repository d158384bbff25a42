terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

data "ispring_access_policy" "production" {
  departments    = ["Engineering"]
  exclude_groups = ["Contractors"]

  training {
    courses        = ["Security Basics"]
    valid_for_days = 365
  }

  training {
    courses = ["Incident Response"]
    proof   = "certificate"
  }
}

resource "ispring_access_list" "production" {
  name         = "production"
  decision     = data.ispring_access_policy.production.decision
  max_removals = 1
}
