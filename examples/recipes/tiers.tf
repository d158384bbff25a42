data "ispring_access_policy" "tier" {
  for_each    = { reader = "Security Basics", admin = "On-call Track" }
  departments = ["Engineering"]

  training {
    courses = [each.value]
  }
}

resource "ispring_access_list" "tier" {
  for_each      = data.ispring_access_policy.tier
  name          = each.key
  decision      = each.value.decision
  max_removals  = 5
  max_additions = 2
}

locals {
  reader = ispring_access_list.tier["reader"]
  admin  = ispring_access_list.tier["admin"]

  # The user behind each of the higher tier's grants.
  admins = { for identity in keys(local.admin.grants) : identity => lookup(local.admin.user_ids, identity, "") }
}

# Only the lowest list lets people in, so that its holds stop every tier. An admin must be the same user in both lists.
output "tiers" {
  value = {
    for identity in keys(local.reader.grants) :
    identity => try(local.admins[identity] == local.reader.user_ids[identity], false) ? "admin" : "reader"
  }
}
