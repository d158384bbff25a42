terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

variable "team" {
  type = string
}

data "ispring_access_policy" "team" {
  everyone         = true
  require_training = false
  field_values     = { TEAM = var.team }

  dynamic "audience" {
    for_each = var.team == "green" ? [1] : []
    content {
      field_values = { TEAM = var.team }
    }
  }

  end_date {
    field        = "UNTIL"
    optional_for = { TEAM = var.team }
  }
}

resource "ispring_access_list" "team" {
  name          = var.team
  decision      = data.ispring_access_policy.team.decision
  max_removals  = 1
  always_remove = ["cat@${var.team}.test"]
}

output "access" {
  value = keys(ispring_access_list.team.grants)
}
