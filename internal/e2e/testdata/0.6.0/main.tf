terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  fixture_file = "people.yaml"
}

data "ispring_access_policy" "production" {
  everyone         = true
  deny_users       = ["cy"]
  include_evidence = true

  training {
    courses            = ["Basics"]
    valid_for_days     = 365
    keep_during_retake = true
  }

  end_date {
    field        = "UNTIL"
    optional_for = { Employment = "staff" }
  }
}

data "ispring_users" "everyone" {
  key_by = "email"
}

data "ispring_user" "ann" {
  login = "ann"
}

# In the stored state, Ann is in on a stored pass. Bob's UNTIL was 2026-12-31, and its loss waits.
resource "ispring_access_list" "production" {
  name         = "production"
  decision     = data.ispring_access_policy.production.decision
  max_removals = 0
}
