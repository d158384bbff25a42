locals {
  list = ispring_access_list.production

  # The evidence has a row for each person and training. This gives each person's rows.
  rows  = { for row in csvdecode(local.list.evidence_csv) : row.user_id => row... }
  names = { for id, rows in local.rows : id => format("%-15s", coalesce(rows[0].name, rows[0].login, id)) }
}

output "report" {
  sensitive = true # As the evidence is.
  value = join("\n", flatten([
    "Access to production",
    [
      for identity, end in local.list.grants :
      format("  + %s %-18s until %.10s", local.names[local.list.user_ids[identity]], identity, end)
    ],
    "About to lose it",
    [
      for id, person in local.list.expiring :
      format("  ! %s on %.10s; the manager is %s", local.names[id], person.expires_at, coalesce(person.manager_email, "not known"))
    ],
    "No access",
    [
      for id, rows in local.rows :
      format("  - %s %s", local.names[id], join("; ", distinct(compact(rows[*].note)))) if rows[0].granted == "false"
    ],
    "",
  ]))
}
