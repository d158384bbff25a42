mock_provider "ispring" {}

override_module {
  target = module.access
  outputs = {
    members   = { production = { "user-1" = "ann@example.com" } }
    untrained = { production = {} }
    left_out  = { production = {} }
  }
}

run "each_member_gets_a_grant" {
  command = plan

  assert {
    condition     = terraform_data.production["user-1"].input == "ann@example.com"
    error_message = "The member has no grant."
  }
}
