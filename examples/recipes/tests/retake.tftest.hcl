provider "ispring" {
  alias        = "before"
  fixture_file = "tests/people.yaml"
}

provider "ispring" {
  alias        = "retaking"
  fixture_file = "tests/retaking.yaml"
}

run "the_list_sees_the_pass" {
  providers = { ispring = ispring.before }
  plan_options { target = [ispring_access_list.yearly] }
}

run "the_retake_costs_no_day" {
  providers = { ispring = ispring.retaking }
  plan_options { target = [ispring_access_list.yearly] }

  assert {
    condition     = length(data.ispring_access_policy.yearly.members) == 0
    error_message = "The policy must see no pass."
  }

  assert {
    condition     = ispring_access_list.yearly.grants == tomap({ "bruno@example.com" = "2030-06-20T00:00:00Z" })
    error_message = "Bruno must keep access until his old pass ends."
  }

  assert {
    condition     = [for person in ispring_access_list.yearly.expiring : person.identity] == ["bruno@example.com"]
    error_message = "The list must warn of his end."
  }
}
