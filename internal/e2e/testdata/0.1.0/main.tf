terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

data "ispring_access_policy" "production" {
  departments            = ["Engineering"]
  include_subdepartments = true
  email_domains          = ["example.com"]

  training { courses = ["Security Basics"] }
  training {
    courses = ["Incident Response"]
    proof   = "certificate"
  }
}

data "ispring_users" "audience" {
  departments = ["Engineering"]
}

# Stands for a real grant, such as an IAM binding.
resource "terraform_data" "production_access" {
  for_each = data.ispring_access_policy.production.members
  input    = each.value
}
