locals {
  policy = data.ispring_access_policy.production
  guard  = ispring_access_guard.production

  # Someone whose removal is held is not in expires_at, and must not get access with no end.
  # Unless their training has lapsed, they keep it until the day after tomorrow.
  hold_end = formatdate("YYYY-MM-DD'T00:00:00Z'", timeadd(plantimestamp(), "48h"))
  lapsed   = toset([for person in local.policy.denied : person.identity if contains(person.reasons[*].code, "training_expired")])
  ends     = merge(local.policy.expires_at, { for identity in local.guard.held_removals : identity => local.hold_end })

  identities_by_end = {
    for identity in setsubtract(local.guard.granted, local.lapsed) : lookup(local.ends, identity, "never") => identity...
  }
}
