provider "ispring" {
  fixture_file = "tests/people.yaml"
}

run "production" {
  command = plan

  assert {
    condition     = data.ispring_access_policy.production.identities == tolist(["ann@example.com"])
    error_message = "Only Ann must have access."
  }

  assert {
    condition = toset([
      for person in data.ispring_access_policy.production.denied :
      "${coalesce(person.email, "no email")}: ${person.reasons[0].code}"
      ]) == toset([
      "contractor@example.com: excluded",
      "leaver@example.com: not_active",
      "untrained@example.com: not_trained",
      "overdue@example.com: training_expired",
      "lapsed@example.com: training_expired",
    ])
    error_message = "Each of the others must be refused for the right reason."
  }
}
