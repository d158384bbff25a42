data "ispring_access_policy" "tier" {
  for_each    = { reader = "Security Basics", admin = "On-call Track" }
  departments = ["Engineering"]

  training {
    courses = [each.value]
  }
}

resource "ispring_access_list" "tier" {
  for_each     = data.ispring_access_policy.tier
  name         = each.key
  decision     = each.value.decision
  max_removals = 5
}

output "tiers" {
  value = merge([
    for tier in ["reader", "admin"] : # A later one wins, so the highest comes last.
    { for identity in keys(ispring_access_list.tier[tier].grants) : identity => tier }
  ]...)
}
