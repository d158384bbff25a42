# Who is a member, and why the others are not.

locals {
  shared_emails = [
    for email, holders in { for id, email in data.ispring_users.account.emails_by_id : email => id... } :
    email if length(holders) > 1
  ]

  # Maps with a key for the whole audience: searching a list for each user would be quadratic.
  emails = {
    for name, audience in data.ispring_users.audience :
    name => merge({ for id in audience.ids : id => "" }, audience.emails_by_id)
  }
  met = {
    for key, requirement in local.requirements : key => merge(
      { for id in data.ispring_users.audience[requirement.policy].ids : id => false },
      { for id in data.ispring_users.trained[key].ids : id => true },
    )
  }

  domains = { for name, policy in local.policies : name => [for domain in policy.email_domains : lower(domain)] }

  people = {
    for name, policy in local.policies : name => {
      for id, email in local.emails[name] : id => {
        email        = email == "" ? null : email
        courses      = [for title in policy.courses : title if !local.met["${name}/courses/${title}"][id]]
        certificates = [for title in policy.certificates : title if !local.met["${name}/certificates/${title}"][id]]
        reason = (
          !can(regex("^[^@\\s\\p{C}\\p{Z},;<>]+@[^@\\s\\p{C}\\p{Z},;<>]+$", email)) ? "no_address" :
          length(local.domains[name]) > 0 && !contains(local.domains[name], split("@", "${email}@")[1]) ? "outside_domains" :
          contains(local.shared_emails, email) ? "shared_address" : null
        )
      }
    }
  }

  members = {
    for name, people in local.people : name => {
      for id, person in people : id => person.email
      if person.reason == null && length(person.courses) + length(person.certificates) == 0
    }
  }

  out_of_bounds = [
    for name, policy in local.policies :
    "${name} has ${length(local.members[name])} (at least ${policy.min_members}, at most ${coalesce(policy.max_members, "any number")})"
    if length(local.members[name]) < policy.min_members || length(local.members[name]) > coalesce(policy.max_members, length(local.members[name]))
  ]
}
