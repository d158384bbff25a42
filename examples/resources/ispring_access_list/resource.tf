data "ispring_access_policy" "on_call" {
  groups = ["On-call"]

  training {
    courses = ["Security Basics"]
  }
}

resource "ispring_access_list" "on_call" {
  name          = "on-call"
  decision      = data.ispring_access_policy.on_call.decision
  max_removals  = 5
  max_additions = 20
}

output "grants" {
  value = ispring_access_list.on_call.grants
}
