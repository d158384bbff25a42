data "ispring_access_policy" "staff" {
  everyone            = true
  field_values        = { Employment = "staff" }
  exclude_departments = ["Sales"]
  deny_users          = ["bruno@example.com"]
  require_training    = false
}
