data "ispring_access_policy" "either" {
  audience { departments = ["Engineering"] }
  audience { groups = ["On-call"] }

  training {
    courses = ["Security Basics"]
  }
}
