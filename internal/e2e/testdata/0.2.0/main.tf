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

# The stored state has two more people in it, whose removal is held.
resource "ispring_access_guard" "production" {
  identities   = data.ispring_access_policy.production.identities
  max_removals = 1
}

resource "terraform_data" "grant" {
  for_each = toset(ispring_access_guard.production.granted)
}
