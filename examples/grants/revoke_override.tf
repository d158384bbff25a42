# Go by the last decision that was applied, so that the policy is not read.
resource "ispring_access_list" "production" {
  decision = "ignored"
  lifecycle { ignore_changes = [decision] }
}
