variable "ispring_client_id" {
  type = string
}

variable "ispring_client_secret" {
  type      = string
  sensitive = true
  ephemeral = true
}

provider "ispring" {
  account_url   = "https://acme.ispringlearn.com"
  client_id     = var.ispring_client_id
  client_secret = var.ispring_client_secret
}
