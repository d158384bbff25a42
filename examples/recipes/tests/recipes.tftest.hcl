provider "ispring" {
  fixture_file = "tests/people.yaml"
}

run "recipes" {
  command = plan

  # Bruno's training is about to lapse, so the check must warn.
  expect_failures = [check.nobody_is_about_to_lose_access]

  assert {
    condition = data.ispring_access_policy.yearly.expires_at == tomap({
      "ann@example.com"    = "2031-01-10T00:00:00Z"
      "bruno@example.com"  = "2030-06-20T00:00:00Z"
      "dmitri@example.com" = "2030-06-27T00:00:00Z"
    })
    error_message = "A pass in either language must last a year, and a joiner's grace 30 days."
  }

  assert {
    condition     = data.ispring_access_policy.either.identities == tolist(["ann@example.com", "chloe@example.com", "kira@example.com"])
    error_message = "Engineering and On-call must each be enough."
  }

  assert {
    condition     = data.ispring_access_policy.staff.identities == tolist(["ann@example.com"])
    error_message = "Contractors, Sales and Bruno must be left out."
  }

  assert {
    condition     = data.ispring_access_policy.selected.identities == tolist(["ann@example.com"])
    error_message = "Only an administrator who has finished the track can be a member."
  }

  assert {
    condition = (
      data.ispring_access_policy.rollout.identities == tolist(["ann@example.com", "chloe@example.com"]) &&
      data.ispring_access_policy.rollout.expires_at == tomap({ "chloe@example.com" = "2030-07-01T00:00:00Z" })
    )
    error_message = "Chloe must have until July for the new course, and the old one must still be needed."
  }

  assert {
    condition     = data.ispring_access_policy.exception.expires_at == tomap({ "kira@example.com" = "2030-06-07T23:59:59Z" })
    error_message = "The exception must let Kira in until the end of its day."
  }

  assert {
    condition     = data.ispring_access_policy.github.identities == tolist(["ann-lee"])
    error_message = "Only someone with a GitHub name can be a member."
  }

  assert {
    condition = data.ispring_access_policy.licensed.expires_at == tomap({
      "ann@example.com"   = "2031-03-31T23:59:59Z"
      "chloe@example.com" = "2030-09-01T23:59:59Z"
    })
    error_message = "Access must end with the licence or the contract, and a lapsed or missing licence must give none."
  }

  assert {
    condition     = output.tiers == { "ann@example.com" = "admin", "chloe@example.com" = "reader" }
    error_message = "Each person must get the highest tier that they qualify for."
  }
}
