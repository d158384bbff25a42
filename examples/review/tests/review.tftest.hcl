provider "ispring" {
  fixture_file = "tests/people.yaml"
}

run "review" {
  command = plan
  variables { today = "2026-06-01" }

  assert {
    condition     = { for admin in output.administrators : admin.login => one(admin.roles) } == { ann = "Auditor", bruno = "Help desk", olivia = "Account Owner" }
    error_message = "Each active administrator must have the title of their own role."
  }

  assert {
    condition     = output.dormant == [{ login = "bruno", manager = "ann@example.com" }]
    error_message = "Only Bruno has been away for over 90 days. A joiner and a leaver are not dormant."
  }

  assert {
    condition = { for row in output.heads : row.department => row.head } == {
      "Acme"                          = "olivia@example.com"
      "Acme / Engineering"            = "ann@example.com"
      "Acme / Engineering / Platform" = "ann@example.com"
      "Acme / Sales"                  = "olivia@example.com"
    }
    error_message = "A department that names nobody, or a leaver, must have the head of the one above."
  }
}
