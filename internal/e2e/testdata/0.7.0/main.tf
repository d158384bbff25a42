terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  fixture_file = "people.yaml"
}

data "ispring_users" "engineers" {
  departments         = ["Engineering"]
  groups              = ["On-call"]
  exclude_departments = ["Sales"]
  exclude_groups      = ["Contractors"]
  key_by              = "email"
  include_profiles    = true
}

data "ispring_access_policy" "production" {
  groups           = ["On-call"]
  include_evidence = true

  training {
    courses = ["Basics"]
  }
}

# In the stored state, Bob has left On-call. Only private state still has his name, for the evidence.
resource "ispring_access_list" "production" {
  name         = "production"
  decision     = data.ispring_access_policy.production.decision
  max_removals = 1
  keep_revoked = true
}
