terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

data "ispring_access_policy" "production" {
  audience { departments = ["Platform"] }
  audience { groups = ["On-call"] }
  field_values = { Employment = "staff" }

  training {
    courses       = ["Security Basics"]
    required_from = "2020-01-01"
  }
}

data "ispring_user" "ann" {
  login = "ann"
}

# In the stored state, Maya is revoked. Ann and Chloe have swapped emails, and both handovers wait.
resource "ispring_access_list" "production" {
  name         = "production"
  decision     = data.ispring_access_policy.production.decision
  max_removals = 1
  max_leavers  = 5
  keep_revoked = true
  forget       = ["nobody@example.com"]
}

resource "terraform_data" "grant" {
  for_each = merge(ispring_access_list.production.revoked, ispring_access_list.production.grants)
  input    = ispring_access_list.production.user_ids[each.key]
}
