# The module knows people by ID and address only; this adds names for the report.

data "ispring_department" "audience" {
  name = one(local.production.departments)
}

data "ispring_users" "audience" {
  department_ids         = [data.ispring_department.audience.id]
  include_subdepartments = true
  statuses               = ["any"]
  field_names            = []
}

locals {
  users = { for user in data.ispring_users.audience.users : user.id => user }
  names = { for id, user in local.users : id => "${user.first_name} ${user.last_name}" }

  address_problems = {
    no_address      = "has no email address"
    outside_domains = "has an address outside the allowed domains"
    shared_address  = "shares an address with another user"
  }

  refusals = flatten([
    [for id, lacks in module.access.untrained.production : [
      [for title in lacks.courses : { id = id, why = "has not passed ${title}" }],
      [for title in lacks.certificates : { id = id, why = "has no valid certificate for ${title}" }],
    ]],
    [for id, person in module.access.left_out.production : { id = id, why = local.address_problems[person.reason] }],
    [for id, user in local.users : { id = id, why = "is not active (${user.status})" } if user.status != "active"],
  ])
}

output "report" {
  value = <<-EOT
    Policy "production": active people in ${data.ispring_department.audience.name} and below, at ${join(", ", local.production.email_domains)},
    who passed ${join(", ", local.production.courses)} and hold a certificate for ${join(", ", local.production.certificates)}.

    Access granted
    ${join("\n", [for id, grant in terraform_data.production_access : format("  + %-15s %s", local.names[id], grant.output)])}

    No access
    ${join("\n", [for refusal in local.refusals : format("  - %-15s %s", local.names[refusal.id], refusal.why)])}
  EOT
}
