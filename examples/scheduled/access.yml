name: Access

on:
  schedule:
    - cron: "17 * * * *"
  workflow_dispatch:
    inputs:
      approve:
        description: A held change to let through
        required: false

permissions:
  contents: read

# One run at a time. A running apply is never cancelled.
concurrency:
  group: access
  cancel-in-progress: false

jobs:
  apply:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      TF_IN_AUTOMATION: "1"
      TF_INPUT: "0"
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
      - uses: hashicorp/setup-terraform@5e8dbf3c6d9deaf4193ca7a8fb23f2ac83bb6c85 # v4.0.0
        with:
          terraform_version: 1.11.4
          terraform_wrapper: false
      # Sign in to your state backend and your cloud here.

      - name: Install the provider from its package
        run: |
          mkdir -p ~/.terraform.d/plugins/terraform.local/local/ispring
          cp providers/terraform-provider-ispring_*_linux_amd64.zip ~/.terraform.d/plugins/terraform.local/local/ispring/
      - name: Check it against the lock file
        run: terraform init -lockfile=readonly
      - name: Apply
        run: terraform apply -auto-approve -lock-timeout=10m
        env:
          ISPRING_ACCOUNT_URL: ${{ vars.ISPRING_ACCOUNT_URL }}
          ISPRING_CLIENT_ID: ${{ vars.ISPRING_CLIENT_ID }}
          ISPRING_CLIENT_SECRET: ${{ secrets.ISPRING_CLIENT_SECRET }}
          TF_VAR_approve: ${{ inputs.approve }}

      - name: Write the evidence
        run: terraform output -raw evidence > evidence.csv
      - uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with:
          name: evidence
          path: evidence.csv
          if-no-files-found: error
          retention-days: 90

      # Last, so that a hold stops nothing else and still raises an alert.
      - name: Fail if a change is held
        run: |
          held=$(terraform output -json held)
          if [ "$held" != "[]" ]; then
            echo "::error::An access change waits for approval: $held"
            exit 1
          fi
