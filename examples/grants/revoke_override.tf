resource "ispring_access_list" "production" {
  always_remove = ["bruno@example.com"]

  # Go by the last decision that was applied, so that the policy is not read.
  decision = "ignored"
  lifecycle { ignore_changes = [decision] }
}
