data "ispring_access_policy" "on_call" {
  groups = ["On-call"]

  training {
    courses = ["Security Basics"]
  }
}

resource "ispring_access_guard" "on_call" {
  identities    = data.ispring_access_policy.on_call.identities
  always_remove = data.ispring_access_policy.on_call.blocked
  max_removals  = 5
  max_additions = 20
}

output "granted" {
  value = ispring_access_guard.on_call.granted
}
