data "ispring_user" "lead" {
  email = "ann@example.com"
}

data "ispring_user" "starter" {
  login          = "new.starter"
  ignore_missing = true
}

output "lead_title" {
  value = data.ispring_user.lead.job_title
}

output "starter_has_an_account" {
  value = data.ispring_user.starter.found
}
