package main

import (
	"terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfcli"
)

// config is one thing to time.
type config struct {
	// hcl sets local.result.
	hcl string
	// emails draws the emails from it, to check that both sides read the same people.
	emails string
	// keepsState times plans that find nothing to change, instead of first plans.
	keepsState bool
}

const httpRequest = `
terraform {
  required_providers {
    http = { source = "hashicorp/http" }
  }
}
variable "api_url" { type = string }
data "http" "users" {
  url = "${var.api_url}/user"
  request_headers = {
    Accept             = "application/json"
    X-Auth-Account-Url = "` + ispringtest.AccountURL + `"
    X-Auth-Email       = "` + ispringtest.Email + `"
    X-Auth-Password    = "` + ispringtest.Password + `"
  }
}`

var reads = []struct {
	name           string
	ours, baseline config
}{
	{
		name: "full profiles",
		ours: config{hcl: tfcli.RequiredProviders + `
data "ispring_users" "all" {}
locals {
  result = data.ispring_users.all.users
}`, emails: "local.result[*].email"},
		baseline: config{hcl: httpRequest + `
locals {
  result = [for user in jsondecode(data.http.users.response_body) : {
    id            = user.userId
    department_id = user.departmentId
    role          = user.role
    status        = user.status
    group_ids     = try(user.groups, [])
    fields        = { for field in user.fields : field.name => field.value }
  }]
}`, emails: "[for user in local.result : user.fields.EMAIL]"},
	},
	{
		name: "no profiles",
		ours: config{hcl: tfcli.RequiredProviders + `
data "ispring_users" "all" { include_profiles = false }
locals {
  result = data.ispring_users.all.emails
}`, emails: "local.result"},
		baseline: config{hcl: httpRequest + `
locals {
  result = [for user in jsondecode(data.http.users.response_body) :
    one([for field in user.fields : field.value if field.name == "EMAIL"])]
}`, emails: "local.result"},
	},
}
