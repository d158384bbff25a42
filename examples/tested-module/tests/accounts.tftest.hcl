provider "ispring" {
  fixture_file = "tests/people.yaml"
}

run "accounts" {
  command = plan

  assert {
    condition = toset(output.accounts) == toset([
      { login = "ann", is_staff = true, is_admin = true },
      { login = "newcomer", is_staff = false, is_admin = false },
    ])
    error_message = "Only Ann and the newcomer must have accounts, and only Ann may be an administrator."
  }
}
