data "ispring_access_policy" "yearly" {
  departments       = ["Engineering"]
  joiner_grace_days = 30

  training {
    name               = "Security"
    courses            = ["Security Basics", "Security Basics (DE)"] # Either language will do.
    valid_for_days     = 365
    keep_during_retake = true
  }
}

resource "ispring_access_list" "yearly" {
  name         = "yearly"
  decision     = data.ispring_access_policy.yearly.decision
  max_removals = 5
}
