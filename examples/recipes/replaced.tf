data "ispring_access_policy" "replaced" {
  departments = ["Engineering"]

  training {
    name           = "Security"
    courses        = ["Security 2026", "Security Basics"]
    valid_for_days = 365
  }
}
