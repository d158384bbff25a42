terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  fixture_file = "people.yaml"
}

data "ispring_access_policy" "production" {
  everyone    = true
  allow_empty = true

  training {
    courses            = ["Basics"]
    valid_for_days     = 365
    since              = "2025-01-01"
    statuses           = ["passed"]
    keep_during_retake = true
  }

  training {
    courses            = ["Fire"]
    proof              = "certificate"
    keep_during_retake = true
  }

  end_date {
    field      = "UNTIL"
    optional   = true
    date_order = "dmy"
  }
}

data "ispring_user" "ann" {
  login = "ann"
}

# In the stored state, Ann is in on two stored passes. Bob is locked out, and has had a new email since.
resource "ispring_access_list" "production" {
  name          = "production"
  decision      = data.ispring_access_policy.production.decision
  max_removals  = 1
  always_remove = ["bob@example.com"]
}
