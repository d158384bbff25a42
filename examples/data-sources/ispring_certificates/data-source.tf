data "ispring_course" "incidents" {
  title = "Incident Response"
}

data "ispring_certificates" "incidents" {
  course_ids = [data.ispring_course.incidents.id]
}

output "holders_of_expired_certificates" {
  value = [for certificate in data.ispring_certificates.incidents.certificates : certificate.user_id if !certificate.valid]
}
