terraform {
  required_providers {
    ispring = { source = "terraform.local/local/ispring" }
  }
}

provider "ispring" {
  strict = true
}

data "ispring_access_policy" "production" {
  departments            = ["Engineering"]
  include_subdepartments = true
  email_domains          = ["example.com"]
  include_evidence       = true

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

output "grants" { value = ispring_access_list.production.grants }
output "held" { value = ispring_access_list.production.held }
output "reasons" { value = ispring_access_list.production.reasons }
output "revoked" { value = ispring_access_list.production.revoked }

output "evidence" {
  value     = data.ispring_access_policy.production.evidence_csv
  sensitive = true
}
