data "ispring_access_policy" "yearly" {
  departments       = ["Engineering"]
  joiner_grace_days = 30

  training {
    name           = "Security"
    courses        = ["Security Basics", "Security Basics (DE)"] # Either language will do.
    valid_for_days = 365
  }
}
