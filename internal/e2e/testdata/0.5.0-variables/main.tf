terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  fixture_file = "people.yaml"
}

data "ispring_users" "team" {
  for_each     = toset(["blue", "red"])
  field_values = { TEAM = each.key }
}

resource "terraform_data" "team" {
  input = "red"
}

module "from_a_variable" {
  source = "./team"
  team   = "blue"
}

module "from_a_resource" {
  source = "./team"
  team   = terraform_data.team.output
}

output "teams" {
  value = { for team, read in data.ispring_users.team : team => read.logins }
}

output "modules" {
  value = [module.from_a_variable.access, module.from_a_resource.access]
}
