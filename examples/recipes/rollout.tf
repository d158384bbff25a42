data "ispring_access_policy" "rollout" {
  departments = ["Engineering"]

  training {
    courses = ["Security Basics"]
  }

  training {
    courses       = ["Handling Secrets"]
    required_from = "2030-07-01"
  }
}
