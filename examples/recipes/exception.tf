data "ispring_access_policy" "exception" {
  departments = ["Engineering"]

  training {
    courses = ["Incident Response"]
  }

  exception {
    user   = "kira"
    until  = "2026-06-05"
    reason = "INC-42"
  }
}
