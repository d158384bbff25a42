# Each other file here is one recipe; see README.md.
# terraform test runs them on the people in tests/people.yaml.

terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}
