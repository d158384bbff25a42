# Each of these must stop the plan.

run "too_few_members" {
  command = plan
  variables {
    policies = { p = { departments = ["Sales"], min_members = 4 } }
  }
  expect_failures = [output.members]
}

run "too_many_members" {
  command = plan
  variables {
    policies = { p = { departments = ["Sales"], max_members = 2 } }
  }
  expect_failures = [output.members]
}

run "no_members_by_default" {
  command = plan
  variables {
    policies = { p = { everyone = true, courses = ["Onboarding"] } }
  }
  expect_failures = [output.members]
}

run "no_audience" {
  command = plan
  variables {
    policies = { p = { courses = ["Security Basics"] } }
  }
  expect_failures = [var.policies]
}

run "everyone_and_an_audience" {
  command = plan
  variables {
    policies = { p = { everyone = true, groups = ["ops"] } }
  }
  expect_failures = [var.policies]
}

run "empty_list" {
  command = plan
  variables {
    policies = { p = { departments = ["Sales"], groups = [] } }
  }
  expect_failures = [var.policies]
}

run "text_for_a_list" {
  command = plan
  variables {
    policies = { p = { departments = "Sales" } }
  }
  expect_failures = [var.policies]
}

run "misspelt_setting" {
  command = plan
  variables {
    policies = { p = { everyone = true, course = ["Security Basics"] } }
  }
  expect_failures = [var.policies]
}

run "passed_since_without_courses" {
  command = plan
  variables {
    policies = { p = { everyone = true, passed_since = "2026-01-01" } }
  }
  expect_failures = [var.policies]
}

run "address_for_a_domain" {
  command = plan
  variables {
    policies = { p = { everyone = true, email_domains = ["@example.com"] } }
  }
  expect_failures = [var.policies]
}
