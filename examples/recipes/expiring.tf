check "nobody_is_about_to_lose_access" {
  assert {
    condition = length(ispring_access_list.yearly.expiring) == 0
    error_message = join("\n", [
      for person in ispring_access_list.yearly.expiring :
      "${person.identity} loses access at ${person.expires_at}, for ${coalesce(person.training, person.field, "an exception")}. Tell ${coalesce(person.manager_email, person.identity)}."
    ])
  }
}
