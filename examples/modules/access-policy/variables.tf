variable "policies" {
  description = "Policies by name. README.md lists the settings of each."

  # Not an object type: Terraform would drop a misspelt setting without a word,
  # and "course" for "courses" would grant access with no training.
  type     = any
  nullable = false

  # Each message repeats its condition to name the policy, since a validation cannot use locals before Terraform 1.9.

  validation {
    condition     = can([for name in keys(var.policies) : keys(var.policies[name])])
    error_message = "The policies must be a map by name, and each must be an object of settings.${try(join("", [for name, policy in var.policies : " ${name} is not." if !can(keys(policy))]), "")}"
  }

  validation {
    condition = try(alltrue(flatten([
      for policy in var.policies : [
        for setting in keys(policy) : contains([
          "everyone", "departments", "department_paths", "include_subdepartments", "groups",
          "courses", "passed_since", "certificates", "email_domains", "min_members", "max_members",
        ], setting)
      ]
    ])), true)
    error_message = "Unknown setting: ${try(join(", ", flatten([
      for name, policy in var.policies : [
        for setting in keys(policy) : "${setting} in the policy ${name}" if !contains([
          "everyone", "departments", "department_paths", "include_subdepartments", "groups",
          "courses", "passed_since", "certificates", "email_domains", "min_members", "max_members",
        ], setting)
      ]
    ])), "")}. Each policy may have only these settings: everyone, departments, department_paths, include_subdepartments, groups, courses, passed_since, certificates, email_domains, min_members, max_members."
  }

  # regex fails on a blank, a null and anything that is not text or a number.
  validation {
    condition = try(alltrue(flatten([
      for policy in var.policies : [
        for setting, value in policy : try(length([for item in tolist(value) : regex("\\S", item)]) > 0, false)
        if value != null && contains(["departments", "groups", "courses", "certificates", "email_domains"], setting)
      ]
    ])), true)
    error_message = "Invalid setting: ${try(join(", ", flatten([
      for name, policy in var.policies : [
        for setting, value in policy : "${setting} in the policy ${name}"
        if value != null && contains(["departments", "groups", "courses", "certificates", "email_domains"], setting) &&
        !try(length([for item in tolist(value) : regex("\\S", item)]) > 0, false)
      ]
    ])), "")}. It must be a list of names, and not an empty one. Leave out a setting that should not apply."
  }

  validation {
    condition = try(alltrue([
      for policy in var.policies : try(min([for path in tolist(policy.department_paths) : length(tolist(path))]...) > 0, false)
      if try(policy.department_paths, null) != null
    ]), true)
    error_message = "Invalid setting: ${try(join(", ", [
      for name, policy in var.policies : "department_paths in the policy ${name}"
      if try(policy.department_paths, null) != null &&
      !try(min([for path in tolist(policy.department_paths) : length(tolist(path))]...) > 0, false)
    ]), "")}. It must be a list of lists of names, and none of them empty."
  }

  validation {
    condition = try(alltrue(flatten([
      for policy in var.policies : [for setting in ["min_members", "max_members"] : can(tonumber(try(policy[setting], null)))]
    ])), true)
    error_message = "Invalid setting: ${try(join(", ", flatten([
      for name, policy in var.policies : [
        for setting in ["min_members", "max_members"] : "${setting} in the policy ${name}" if !can(tonumber(try(policy[setting], null)))
      ]
    ])), "")}. It must be a number, or be left out."
  }

  validation {
    condition = try(alltrue([for policy in var.policies : can(tobool(try(policy.include_subdepartments, null)))]), true)
    error_message = "Invalid setting: ${try(join(", ", [
      for name, policy in var.policies : "include_subdepartments in the policy ${name}"
      if !can(tobool(try(policy.include_subdepartments, null)))
    ]), "")}. It must be true or false."
  }

  validation {
    condition = try(alltrue([
      for policy in var.policies : (try(policy.everyone, false) == true) != anytrue([
        for setting in ["departments", "department_paths", "groups"] : try(policy[setting], null) != null
      ])
    ]), true)
    error_message = "Invalid audience: ${try(join(", ", [
      for name, policy in var.policies : "the policy ${name}" if(try(policy.everyone, false) == true) == anytrue([
        for setting in ["departments", "department_paths", "groups"] : try(policy[setting], null) != null
      ])
    ]), "")}. Each policy must either name its audience with departments, department_paths or groups, or set everyone = true."
  }

  validation {
    condition = try(alltrue([
      for policy in var.policies : try(policy.courses, null) != null && can(regex("^\\s*\\d{4}-\\d\\d-\\d\\d", policy.passed_since))
      if try(policy.passed_since, null) != null
    ]), true)
    error_message = "Invalid setting: ${try(join(", ", [
      for name, policy in var.policies : "passed_since in the policy ${name}" if try(policy.passed_since, null) != null &&
      !(try(policy.courses, null) != null && can(regex("^\\s*\\d{4}-\\d\\d-\\d\\d", policy.passed_since)))
    ]), "")}. It must be a date such as 2026-01-31 or an RFC 3339 moment, and the policy must have courses."
  }

  validation {
    condition = try(alltrue([
      for policy in var.policies : !can(regex("[@*\\s]", join("", policy.email_domains)))
    ]), true)
    error_message = "Invalid setting: ${try(join(", ", [
      for name, policy in var.policies : "email_domains in the policy ${name}" if can(regex("[@*\\s]", join("", policy.email_domains)))
    ]), "")}. Each entry must be one whole domain, such as \"example.com\", with no @ or *."
  }
}
