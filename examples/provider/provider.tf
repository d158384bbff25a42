terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

# The credentials come from ISPRING_CLIENT_ID and ISPRING_CLIENT_SECRET,
# or from ISPRING_EMAIL and ISPRING_PASSWORD.
provider "ispring" {
  account_url = "https://acme.ispringlearn.com"
}

data "ispring_users" "owners" {
  role_types       = ["owner"]
  include_profiles = false
}

output "owners" {
  value = data.ispring_users.owners.emails
}
