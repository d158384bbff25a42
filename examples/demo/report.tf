# The policy knows people by ID and email only. This adds their names for the report.
data "ispring_users" "all" {
  field_names = []
}

locals {
  policy = data.ispring_access_policy.production
  ids    = { for id, identity in local.policy.members : identity => id }
  names  = { for user in data.ispring_users.all.users : user.id => format("%-15s", "${user.first_name} ${user.last_name}") }
}

output "report" {
  value = join("\n", flatten([
    "Access to production",
    [
      for identity, end in ispring_access_list.production.grants :
      format("  + %s %-18s until %.10s", local.names[local.ids[identity]], identity, end)
    ],
    "About to lose it",
    [
      for id, person in local.policy.expiring :
      format("  ! %s on %.10s; the manager is %s", local.names[id], person.expires_at, person.manager_email)
    ],
    "No access",
    [for id, person in local.policy.denied : format("  - %s %s", local.names[id], person.reasons[0].detail)],
    "",
  ]))
}
