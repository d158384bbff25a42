# These run against the sample company that `make sandbox` serves.

run "training_and_addresses_decide" {
  command = plan

  variables {
    policies = {
      production = {
        departments            = ["Engineering"]
        include_subdepartments = true
        courses                = ["Security Basics"]
        certificates           = ["Incident Response"]
        email_domains          = ["Example.com"]
        min_members            = 3
        max_members            = 3
      }
    }
  }

  assert {
    condition = output.members.production == {
      "00000002-0001-11ee-8000-0242ac130002" = "ann@example.com"
      "00000003-0001-11ee-8000-0242ac130002" = "bruno@example.com"
      "00000004-0001-11ee-8000-0242ac130002" = "chloe@example.com"
    }
    error_message = "The members must be the trained, active engineers with an address of their own."
  }

  assert {
    condition = values(output.untrained.production) == [
      { email = "dmitri@example.com", courses = ["Security Basics"], certificates = [] },
      { email = "esi@example.com", courses = [], certificates = ["Incident Response"] },
    ]
    error_message = "A failed course and an expired certificate must each be named."
  }

  assert {
    condition = [for person in output.left_out.production : [person.reason, coalesce(person.email, "none")]] == [
      ["outside_domains", "greta@example.net"], ["no_address", "none"], ["shared_address", "support@example.com"],
    ]
    error_message = "Each unusable address must have its reason, also when its other holder is outside the audience."
  }
}

run "audiences" {
  command = plan

  variables {
    policies = {
      on_call_sales = { departments = ["Sales"], groups = ["On-call"] }
      by_path       = { department_paths = [["Acme", "Engineering", "Support"]], departments = ["Acme"] }
      by_group      = { groups = ["ops", "ops-admin"], courses = ["71c4e9a2-6280-11e9-b274-a6210366ac32"] }
      recent        = { everyone = true, courses = ["Security Basics"], passed_since = timeadd(timestamp(), "-480h") }
      nobody_yet    = { everyone = true, courses = ["Onboarding"], min_members = 0, max_members = null }
    }
  }

  assert {
    condition = { for name, members in output.members : name => join(" ", [for email in members : split("@", email)[0]]) } == {
      on_call_sales = "kira noah"
      by_path       = "olivia esi"
      by_group      = "ann bruno chloe"
      recent        = "kira"
      nobody_yet    = ""
    }
    error_message = "Departments and groups must combine with AND, and the entries of each with OR."
  }
}
