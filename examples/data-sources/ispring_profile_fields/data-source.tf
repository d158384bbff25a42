data "ispring_profile_fields" "all" {}

# The codes behind a label that iSpring shows. Several fields may have the same label.
output "codes" {
  value = [for field in data.ispring_profile_fields.all.fields : field.code if field.label == "Type of contract"]
}
