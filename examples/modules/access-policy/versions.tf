terraform {
  required_version = ">= 1.2"

  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}
