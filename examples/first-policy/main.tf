terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

# Who should have access.
data "ispring_access_policy" "production" {
  departments            = ["Engineering"]
  include_subdepartments = true
  email_domains          = ["example.com"]
  include_evidence       = true

  # A person must meet every training block.
  training {
    courses = ["Security Basics"]
  }

  training {
    courses = ["Incident Response"]
    proof   = "certificate"
  }
}

variable "approve" {
  description = "Approval codes, separated by commas."
  type        = string
  default     = ""
}

# Who has access. A change that is over a limit waits until you pass its code in var.approve.
resource "ispring_access_list" "production" {
  name          = "production"
  decision      = data.ispring_access_policy.production.decision
  max_removals  = 2
  max_additions = 20
  keep_revoked  = true # Remember who lost access, and why.
  approve       = split(",", var.approve)
}

# Stands for a real grant, such as a database role.
resource "terraform_data" "production" {
  input = ispring_access_list.production.grants
}

# Who has access, who waits, why, who has lost access, and who is about to.
output "grants" { value = ispring_access_list.production.grants }
output "held" { value = ispring_access_list.production.held }
output "reasons" { value = ispring_access_list.production.reasons }
output "revoked" { value = ispring_access_list.production.revoked }
output "expiring" { value = ispring_access_list.production.expiring }

output "evidence" {
  value     = ispring_access_list.production.evidence_csv
  sensitive = true
}
