data "ispring_access_policy" "licensed" {
  departments      = ["Engineering"]
  require_training = false

  end_date {
    field = "LICENCE_EXPIRY" # Everyone needs one.
  }

  end_date {
    field      = "CONTRACT_END"
    optional   = true  # Staff leave it blank.
    date_order = "dmy" # Also reads 31.12.2030.
  }
}
