terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  fixture_file = "people.yaml"
}

data "ispring_users" "ops" {
  departments = ["Ops"]
}

# In the stored state Bob is locked out. Cat and Dan have moved, and their removal is held.
resource "ispring_access_guard" "ops" {
  identities    = data.ispring_users.ops.logins
  always_remove = ["bob"]
  max_removals  = 1
}

output "granted" { value = ispring_access_guard.ops.granted }
