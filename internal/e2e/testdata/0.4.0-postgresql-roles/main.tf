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

  # PostgreSQL cuts a name at 63 bytes, which base64 writes as 84 characters.
  everyone = merge([for list in values(var.lists) : merge(list.revoked, list.grants)]...)
  too_long = { for identity in keys(local.everyone) : identity => true if length(base64encode(identity)) > 84 }

  # The end of each role that can log in: the earliest one, as dates sort before "never".
  logins = { for identity, ends in local.ends : identity => sort(ends)[0] if !can(local.disputed[identity]) }

  # Written as PostgreSQL shows it in UTC, or every plan would change it.
  valid_until = {
    for identity, end in local.logins :
    identity => end == "never" ? "infinity" : formatdate("YYYY-MM-DD hh:mm:ss+00", end)
  }
}

# Keep this the only resource. With a second that depends on it, one role that fails would stop everyone's change.
resource "postgresql_role" "person" {
  for_each = {
    for identity in keys(local.everyone) : identity => can(local.logins[identity]) if !can(local.too_long[identity])
  }

  name        = each.key
  login       = each.value
  roles       = each.value ? local.groups[each.key] : []
  valid_until = each.value ? local.valid_until[each.key] : "1970-01-01 00:00:00+00"

  # Otherwise a dropped role's objects pass to Terraform's own user, and SECURITY DEFINER functions get its rights.
  skip_reassign_owned = true

  lifecycle {
    # Saves the lists before any role is dropped, so that a drop that fails changes nothing for anyone else.
    create_before_destroy = true
    ignore_changes        = [password]
  }
}
