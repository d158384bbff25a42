terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}
