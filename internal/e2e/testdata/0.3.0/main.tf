terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

data "ispring_access_policy" "production" {
  departments            = ["Engineering"]
  include_subdepartments = true
  email_domains          = ["example.com"]

  training {
    courses = ["Security Basics"]
  }
}

data "ispring_user" "ann" {
  login = "ann"
}

# In the stored state, Kira and Noah have moved out of the audience, and their removal is held.
resource "ispring_access_list" "production" {
  name         = "production"
  decision     = data.ispring_access_policy.production.decision
  max_removals = 1
}

resource "terraform_data" "grant" {
  for_each = ispring_access_list.production.grants
}
