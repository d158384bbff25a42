data "ispring_access_policy" "audited" {
  departments      = ["Engineering"]
  include_evidence = true

  training {
    courses = ["Incident Response"]
  }
}

output "evidence" {
  value     = data.ispring_access_policy.audited.evidence_csv
  sensitive = true # Keeps names out of the run's log.
}
