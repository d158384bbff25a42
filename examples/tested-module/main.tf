data "ispring_department" "engineering" { name = "Engineering" }
data "ispring_group" "on_call" { name = "On-call" }

data "ispring_users" "on_call" {
  department_ids         = [data.ispring_department.engineering.id]
  include_subdepartments = true
  group_ids              = [data.ispring_group.on_call.id]
}

module "accounts" {
  source = "./accounts"
  users  = data.ispring_users.on_call.users
}

output "accounts" { value = module.accounts.accounts }
