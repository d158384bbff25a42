# people has names in place of IDs, and users has the rest of each profile. To use both, key people by ID.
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
