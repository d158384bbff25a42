data "ispring_access_policy" "licensed" {
  departments      = ["Engineering"]
  require_training = false

  end_date {
    field = "LICENCE_EXPIRY" # Everyone needs one.
  }

  end_date {
    field        = "CONTRACT_END"
    optional_for = { Employment = "staff" } # Only staff may leave it blank.
    date_order   = "dmy"                    # 01.09.2030 is in September.
  }
}
