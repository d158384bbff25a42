# The policy knows people by ID and email only. This adds their names for the report.
data "ispring_users" "all" {
  key_by      = "id"
  field_names = []
}

locals {
  policy = data.ispring_access_policy.production
  list   = ispring_access_list.production
  names  = { for id, person in data.ispring_users.all.people : id => format("%-15s", coalesce(person.name, person.login, id)) }
}

output "report" {
  value = join("\n", flatten([
    "Access to production",
    [
      for identity, end in local.list.grants :
      format("  + %-15s %-18s until %.10s", try(local.names[local.list.user_ids[identity]], "(not found)"), identity, end)
    ],
    "About to lose it",
    [
      for id, person in local.policy.expiring :
      format("  ! %s on %.10s; the manager is %s", local.names[id], person.expires_at, coalesce(person.manager_email, "not known"))
    ],
    "No access",
    [for id, person in local.policy.denied : format("  - %s %s", local.names[id], person.reasons[0].detail)],
    "",
  ]))
}
