provider "ispring" {
  fixture_file = "tests/people.yaml"
  strict       = true
}

run "recipes" {
  command = plan

  # Bruno's training is about to lapse, so the check must warn.
  expect_failures = [check.nobody_is_about_to_lose_access]

  assert {
    condition = data.ispring_access_policy.yearly.expires_at == tomap({
      "ann@example.com"    = "2027-01-10T00:00:00Z"
      "bruno@example.com"  = "2026-06-20T00:00:00Z"
      "dmitri@example.com" = "2026-06-27T00:00:00Z"
    })
    error_message = "A pass in either language must last a year, and a joiner's grace 30 days."
  }

  assert {
    condition     = data.ispring_access_policy.replaced.identities == tolist(["ann@example.com", "chloe@example.com"])
    error_message = "The old course and the new one must both count."
  }

  assert {
    condition     = data.ispring_access_policy.track.identities == tolist(["ann@example.com"])
    error_message = "A track must need all of its courses."
  }

  assert {
    condition     = data.ispring_access_policy.exclusions.identities == tolist(["ann@example.com", "chloe@example.com"])
    error_message = "Sales, contractors and Bruno must be left out."
  }

  assert {
    condition     = data.ispring_access_policy.exception.expires_at == tomap({ "kira@example.com" = "2026-06-05T23:59:59Z" })
    error_message = "The exception must let Kira in until the end of its day."
  }

  assert {
    condition     = data.ispring_access_policy.github.identities == tolist(["ann-lee"])
    error_message = "Only someone with a GitHub name can be a member."
  }

  assert {
    condition     = [for row in csvdecode(output.evidence) : row.basis if row.granted == "true"] == ["pass"]
    error_message = "The evidence must show why Ann has access."
  }
}
