data "ispring_access_policy" "engineering" {
  departments            = ["Engineering"]
  include_subdepartments = true

  training {
    courses = ["Security Basics"]
  }
}

resource "ispring_access_list" "engineering" {
  name          = "engineering"
  decision      = data.ispring_access_policy.engineering.decision
  max_removals  = 2
  max_additions = 20
}

output "grants" {
  value = ispring_access_list.engineering.grants
}
