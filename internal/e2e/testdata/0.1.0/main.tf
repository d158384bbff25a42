terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

locals {
  production = {
    departments            = ["Engineering"]
    include_subdepartments = true
    courses                = ["Security Basics"]
    certificates           = ["Incident Response"]
    email_domains          = ["example.com"]
    min_members            = 2
    max_members            = 10
  }
}

module "access" {
  source   = "../modules/access-policy"
  policies = { production = local.production }
}

# Stands for a real grant, such as an IAM binding.
resource "terraform_data" "production_access" {
  for_each = module.access.members.production
  input    = each.value
}
