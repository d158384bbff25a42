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
  description = "A held change to let through."
  type        = string
  default     = null
}

resource "ispring_access_guard" "production" {
  identities    = data.ispring_access_policy.production.identities
  always_remove = data.ispring_access_policy.production.blocked
  max_removals  = 2
  max_additions = 20
  approve       = var.approve
}

# Stands for a real grant, such as an IAM binding.
resource "terraform_data" "production" {
  input = ispring_access_guard.production.granted
}

output "granted" {
  value = ispring_access_guard.production.granted
}

output "held" {
  value = compact([ispring_access_guard.production.held_change])
}

output "evidence" {
  value     = data.ispring_access_policy.production.evidence_csv
  sensitive = true
}
