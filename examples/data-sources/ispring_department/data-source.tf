data "ispring_department" "engineering" {
  name = "Engineering"
}

# Two departments are called Support, so this one is found by its path.
data "ispring_department" "sales_support" {
  path = ["Acme", "Sales", "Support"]
}

output "departments_below_engineering" {
  value = length(data.ispring_department.engineering.descendant_ids)
}

output "sales_support_code" {
  value = data.ispring_department.sales_support.code
}
