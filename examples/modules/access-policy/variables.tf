variable "policies" {
  description = "Policies by name. README.md lists the settings of each."

  # Not an object type: Terraform would drop a misspelt setting without a word,
  # and "course" for "courses" would grant access with no training.
  type     = any
  nullable = false

  validation {
    condition = try(alltrue([
      for name in keys(var.policies) : length(setsubtract(keys(var.policies[name]), [
        "everyone", "departments", "department_paths", "include_subdepartments", "groups",
        "courses", "passed_since", "certificates", "email_domains", "min_members", "max_members",
      ])) == 0
    ]), false)
    error_message = "Each policy must be an object with only these settings: everyone, departments, department_paths, include_subdepartments, groups, courses, passed_since, certificates, email_domains, min_members, max_members."
  }

  validation {
    condition = try(alltrue(flatten([
      for policy in var.policies : [
        for setting, value in policy : try(length(tolist(value)) > 0, false)
        if value != null && contains(["departments", "department_paths", "groups", "courses", "certificates", "email_domains"], setting)
      ]
    ])), false)
    error_message = "The settings departments, department_paths, groups, courses, certificates and email_domains must be lists, and not empty ones. Leave out a setting that should not apply."
  }

  validation {
    condition = alltrue([
      for policy in var.policies : (try(policy.everyone, false) == true) != anytrue([
        for setting in ["departments", "department_paths", "groups"] : try(policy[setting], null) != null
      ])
    ])
    error_message = "Each policy must either name its audience with departments, department_paths or groups, or set everyone = true."
  }

  validation {
    condition = alltrue([
      for policy in var.policies : try(policy.passed_since, null) == null || try(policy.courses, null) != null
    ])
    error_message = "A policy with passed_since must have courses."
  }

  validation {
    condition = try(alltrue([
      for policy in var.policies : [
        for domain in policy.email_domains : domain if !can(regex("^[^@*\\s]+$", domain))
      ] == [] if try(policy.email_domains, null) != null
    ]), false)
    error_message = "Each of email_domains must be one whole domain, such as \"example.com\", with no @ or *."
  }
}
