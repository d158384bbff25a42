data "ispring_users" "staff" {
  key_by      = "login"
  field_names = ["Employment"]
}

output "roster" {
  value = {
    for login, person in data.ispring_users.staff.people : login => {
      department = person.department
      groups     = person.groups
      manager    = person.manager_email
      employment = lookup(person.fields, "Employment", null)
    }
  }
}
