output "members" {
  description = "By policy, the members' addresses by user ID."
  value       = local.members

  precondition {
    condition     = length(local.out_of_bounds) == 0
    error_message = "A policy has too few or too many members, so no access is changed: ${join("; ", local.out_of_bounds)}. Check the data in iSpring, or change min_members or max_members."
  }
}

output "untrained" {
  description = "By policy and user ID, those in the audience who lack training: their email, and the courses and certificates they lack."
  value = {
    for name, people in local.people : name => {
      for id, person in people : id => { email = person.email, courses = person.courses, certificates = person.certificates }
      if length(person.courses) + length(person.certificates) > 0
    }
  }
}

output "left_out" {
  description = "By policy and user ID, those in the audience whose address cannot be used: their email, and the reason."
  value = {
    for name, people in local.people : name => {
      for id, person in people : id => { email = person.email, reason = person.reason } if person.reason != null
    }
  }
}
