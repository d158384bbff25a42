data "ispring_access_policy" "track" {
  departments = ["Engineering"]

  training {
    courses = ["On-call Track"]
  }
}
