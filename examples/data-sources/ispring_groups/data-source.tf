data "ispring_groups" "all" {}

output "smart_groups" {
  value = [for group in data.ispring_groups.all.groups : group.name if group.smart == true]
}
