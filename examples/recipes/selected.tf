data "ispring_users" "administrators" {
  role_types       = ["administrator"]
  include_profiles = false
}

data "ispring_access_policy" "selected" {
  user_ids = data.ispring_users.administrators.ids

  training {
    courses = ["On-call Track"]
  }
}
