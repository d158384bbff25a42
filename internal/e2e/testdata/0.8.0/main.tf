terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  fixture_file = "people.yaml"
}

data "ispring_departments" "all" {}

data "ispring_department" "engineering" {
  name = "Engineering"
}

data "ispring_users" "engineers" {
  department_ids   = [data.ispring_department.engineering.id]
  key_by           = "email"
  include_profiles = true
}

data "ispring_access_policy" "production" {
  departments      = ["Engineering"]
  require_training = false

  end_date {
    field    = "CONTRACT_END"
    optional = true
  }
}

# In the stored state, Bob has just moved to Sales. Only private state still has his end date.
resource "ispring_access_list" "production" {
  name         = "production"
  decision     = data.ispring_access_policy.production.decision
  max_removals = 0
}
