output "problems" {
  description = "By identity, why someone whom a list grants cannot log in. Empty if all of them can."
  value = merge(
    {
      for identity, ids in local.disputed :
      identity => "is switched off, since the lists disagree on its holder: ${join(", ", ids)}" if can(local.groups[identity])
    },
    { for identity in keys(local.too_long) : identity => "has no role, since it is over 63 bytes" if can(local.groups[identity]) },
  )
}
