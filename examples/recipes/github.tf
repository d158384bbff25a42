data "ispring_access_policy" "github" {
  departments    = ["Engineering"]
  identity_field = "GITHUB"

  training {
    courses = ["Security Basics"]
  }
}
