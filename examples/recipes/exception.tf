data "ispring_access_policy" "exception" {
  departments = ["Engineering"]

  training {
    courses = ["Incident Response"]
  }

  exception {
    user   = "kira"
    until  = "2030-06-07"
    reason = "INC-42"
  }
}
