terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

module "access" {
  source = "../modules/access-policy"

  policies = {
    production = {
      departments            = ["Engineering"]
      include_subdepartments = true
      courses                = ["Security Basics"]
      certificates           = ["Incident Response"]
      email_domains          = ["example.com"]
      max_members            = 25
    }
  }
}

resource "terraform_data" "production" {
  for_each = module.access.members.production
  input    = each.value
}

output "still_to_train" {
  value = [for person in module.access.untrained.production : person.email]
}
