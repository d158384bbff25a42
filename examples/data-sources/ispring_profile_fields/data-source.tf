data "ispring_profile_fields" "all" {}

# The code behind a label that iSpring shows.
output "code" {
  value = one([for field in data.ispring_profile_fields.all.fields : field.code if field.label == "Type of contract"])
}
