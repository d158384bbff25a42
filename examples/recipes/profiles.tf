locals {
  # Through a local, the users are read during the plan even if the list changes.
  holder_ids = ispring_access_list.yearly.user_ids
}

data "ispring_users" "holders" {
  user_ids       = values(local.holder_ids)
  statuses       = ["any"]
  ignore_missing = true
  field_names    = []
}

locals {
  holders = { for user in data.ispring_users.holders.users : user.id => user }
}

output "last_names" {
  value = {
    for identity in keys(ispring_access_list.yearly.grants) :
    identity => try(local.holders[local.holder_ids[identity]].last_name, null)
  }
}
