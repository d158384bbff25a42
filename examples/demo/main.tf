terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

data "ispring_access_policy" "production" {
  departments            = ["Engineering"]
  include_subdepartments = true
  email_domains          = ["example.com"]
  include_evidence       = true

  training {
    courses = ["Security Basics"]
  }

  training {
    courses = ["Incident Response"]
    proof   = "certificate"
  }

  end_date {
    field    = "CONTRACT_END"
    optional = true
  }
}

resource "ispring_access_list" "production" {
  name          = "production"
  decision      = data.ispring_access_policy.production.decision
  max_removals  = 2
  max_additions = 20
}

# Stands for a real grant, such as a database role.
resource "terraform_data" "production_access" {
  input = ispring_access_list.production.grants
}
