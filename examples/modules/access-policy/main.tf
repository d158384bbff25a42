# Who is a member, and why the others are not. Each loop starts from a data source,
# not from the policies: under override_module, OpenTofu evaluates these with no data.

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
    for key, trained in data.ispring_users.trained : key => merge(
      { for id in data.ispring_users.audience[local.requirements[key].policy].ids : id => false },
      { for id in trained.ids : id => true },
    )
  }

  domains = { for name, policy in local.policies : name => [for domain in policy.email_domains : lower(domain)] }

  people = {
    for name, emails in local.emails : name => {
      for id, email in emails : id => {
        email        = email == "" ? null : email
        courses      = [for title in local.policies[name].courses : title if !local.met["${name}/courses/${title}"][id]]
        certificates = [for title in local.policies[name].certificates : title if !local.met["${name}/certificates/${title}"][id]]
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

  counts = {
    for name, members in local.members :
    name => { have = length(members), least = local.policies[name].min_members, most = local.policies[name].max_members }
  }
  out_of_bounds = [
    for name, n in local.counts : "${name} has ${n.have} (at least ${n.least}, at most ${coalesce(n.most, "any number")})"
    if n.have < n.least || n.have > coalesce(n.most, n.have)
  ]
}
