terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  strict = true
}

data "ispring_access_policy" "production" {
  departments            = ["Engineering"]
  include_subdepartments = true
  email_domains          = ["example.com"]

  training {
    courses = ["Security Basics"]
  }

  training {
    courses = ["Incident Response"]
    proof   = "certificate"
  }
}

# Stands for a real grant, such as an IAM binding.
resource "terraform_data" "production_access" {
  input = data.ispring_access_policy.production.identities
}
