data "ispring_access_policy" "exclusions" {
  everyone            = true
  exclude_departments = ["Sales"]
  exclude_groups      = ["Contractors"]
  deny_users          = ["bruno@example.com"]
  require_training    = false
}
