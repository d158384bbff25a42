data "ispring_roles" "all" {}

output "titles" {
  value = data.ispring_roles.all.roles[*].title
}
