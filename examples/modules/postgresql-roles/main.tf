locals {
  # For each identity, the groups whose lists grant it, and the ends of those grants.
  groups = transpose({ for group, list in var.lists : group => keys(list.grants) })
  ends   = { for identity, groups in local.groups : identity => [for group in groups : var.lists[group].grants[identity]] }

  # For each identity, the users whose it is or was. A revoked one with no known holder may have been a stranger's.
  holders = transpose({
    for entry in flatten([
      for list in values(var.lists) : [
        [for identity, id in list.user_ids : { id = id, identity = identity }],
        [for identity in keys(list.revoked) : { id = "unknown", identity = identity } if !can(list.user_ids[identity])],
      ]
    ]) : entry.id => entry.identity...
  })
  disputed = { for identity, ids in local.holders : identity => distinct(ids) if length(distinct(ids)) > 1 }

  # The identities that cannot name a role, and why. Base64 writes 63 bytes as 84 characters.
  everyone = merge([for list in values(var.lists) : merge(list.revoked, list.grants)]...)
  unusable = merge(
    { for identity in keys(local.everyone) : identity => "it is over 63 bytes" if length(base64encode(identity)) > 84 },
    { for identity in keys(local.everyone) : identity => "PostgreSQL reserves the name" if can(regex("^(pg_|public$|none$)", identity)) },
  )

  # The end of each role that can log in: the earliest one, as dates sort before "never".
  logins = { for identity, ends in local.ends : identity => sort(ends)[0] if !can(local.disputed[identity]) }

  # Written as PostgreSQL shows it in UTC, or every plan would change it.
  valid_until = {
    for identity, end in local.logins :
    identity => end == "never" ? "infinity" : formatdate("YYYY-MM-DD hh:mm:ss+00", end)
  }

  # What each person's role must be. One that is switched off has no group, and an end long past.
  people = {
    for identity in keys(local.everyone) : identity => {
      groups = can(local.logins[identity]) ? concat(local.groups[identity], var.login_roles) : []
      until  = lookup(local.valid_until, identity, "1970-01-01 00:00:00+00")
    } if !can(local.unusable[identity])
  }

  problems = merge(
    {
      for identity, ids in local.disputed :
      identity => "is switched off, since the lists disagree on its holder: ${join(", ", ids)}" if can(local.groups[identity])
    },
    { for identity, why in local.unusable : identity => "has no role, since ${why}" if can(local.groups[identity]) },
  )
}

# Keep this the only resource. With a second that depends on it, one role that fails would stop everyone's change.
resource "postgresql_role" "person" {
  for_each = local.people

  name        = each.key
  login       = length(each.value.groups) > 0
  roles       = each.value.groups
  valid_until = each.value.until

  # Otherwise a dropped role's objects pass to Terraform's own user, and SECURITY DEFINER functions get its rights.
  skip_reassign_owned = true

  lifecycle {
    # Saves the lists before any role is dropped, so that a drop that fails changes nothing for anyone else.
    create_before_destroy = true

    # These belong to the person or to a DBA. Resetting one that Terraform's user may not would undo a NOLOGIN beside it.
    ignore_changes = [
      password, connection_limit, statement_timeout, idle_in_transaction_session_timeout, search_path, assume_role,
      bypass_row_level_security, create_database, create_role, inherit, replication, superuser,
    ]
  }
}
