# Each loop starts from the data source and not from the policies, because under
# override_module OpenTofu evaluates these outputs with no data.

locals {
  counts = {
    for name, decision in data.ispring_access_policy.this : name => {
      have = length(decision.identities), least = local.policies[name].min_members, most = local.policies[name].max_members
    }
  }
  out_of_bounds = [
    for name, n in local.counts : "${name} has ${n.have} (at least ${n.least}, at most ${coalesce(n.most, "any number")})"
    if n.have < n.least || n.have > coalesce(n.most, n.have)
  ]

  email_reasons = { no_identity = "no_address", outside_domains = "outside_domains", shared_identity = "shared_address" }
}

output "members" {
  description = "By policy, the members' emails by user ID."
  value = {
    for name, decision in data.ispring_access_policy.this : name => { for id, email in decision.members : id => email }
  }

  precondition {
    condition     = length(local.out_of_bounds) == 0
    error_message = "A policy has too few or too many members, so no access is changed: ${join("; ", local.out_of_bounds)}. Check the data in iSpring, or change min_members or max_members."
  }
}

# Reasons about training come before those about the email, so the first and the last reason tell who has which.

output "untrained" {
  description = "By policy and user ID, those in the audience who lack training: their email, and the courses and certificates they lack."
  value = {
    for name, decision in data.ispring_access_policy.this : name => {
      for id, person in decision.denied : id => {
        email        = person.email
        courses      = [for title in local.policies[name].courses : title if contains(person.reasons[*].training, "pass ${title}")]
        certificates = [for title in local.policies[name].certificates : title if contains(person.reasons[*].training, "certificate ${title}")]
      } if person.reasons[0].training != null
    }
  }
}

output "left_out" {
  description = "By policy and user ID, those in the audience whose email cannot be used: their email, and the reason."
  value = {
    for name, decision in data.ispring_access_policy.this : name => {
      for id, person in decision.denied : id => {
        email  = person.email
        reason = local.email_reasons[[for reason in person.reasons : reason.code if reason.training == null][0]]
      } if can(local.email_reasons[person.reasons[length(person.reasons) - 1].code])
    }
  }
}
