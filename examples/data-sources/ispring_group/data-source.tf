data "ispring_group" "on_call" {
  name = "On-call"
}

output "group_size" {
  value = length(data.ispring_group.on_call.member_ids)
}
