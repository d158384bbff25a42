provider "ispring" {
  alias        = "before"
  fixture_file = "tests/before.yaml"
}

provider "ispring" {
  fixture_file = "tests/people.yaml"
}

run "before" {
  providers = { ispring = ispring.before }
  plan_options { target = [ispring_access_list.production] }
}

run "after" {
  command = plan

  assert {
    condition     = keys(ispring_access_list.production.held) == tolist(["contractor@example.com", "seller@example.com"])
    error_message = "Two removals must wait."
  }

  assert {
    condition     = !can(ispring_access_list.production.grants["leaver@example.com"])
    error_message = "The leaver must go at once."
  }
}
