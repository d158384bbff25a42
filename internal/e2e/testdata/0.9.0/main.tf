terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  fixture_file = "people.yaml"
}

data "ispring_roles" "all" {}

data "ispring_departments" "all" {
  include_managers = true
}

data "ispring_users" "everyone" {
  key_by           = "email"
  include_profiles = true
}

data "ispring_access_policy" "production" {
  departments = ["Engineering"]

  training {
    courses = ["Basics"]
  }
}

# In the stored state, a retake hides Bob's pass, and Cy was deleted. Only private state has that pass, and knows whose
# cy@example.com was.
resource "ispring_access_list" "production" {
  name         = "production"
  decision     = data.ispring_access_policy.production.decision
  max_removals = 1
}
