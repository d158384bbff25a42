data "ispring_users" "managers" {
  groups           = ["Managers"]
  key_by           = "id"
  include_profiles = true
  field_names      = []
}

output "managers" {
  value = {
    for user in data.ispring_users.managers.users : user.id => {
      last_login = user.last_login_date
      department = data.ispring_users.managers.people[user.id].department
    }
  }
}
