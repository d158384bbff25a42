name: Access

on:
  # GitHub may delay a scheduled run, or drop it. Watch for that from outside GitHub.
  schedule:
    - cron: "17 * * * *"
  workflow_dispatch:
    inputs:
      approve:
        description: Approval codes, separated by commas
        required: false

permissions:
  contents: read

# One run at a time, and one in the queue. A newer run takes the place of the
# queued one, even if that has an approval. Then start the approval again.
concurrency:
  group: access
  cancel-in-progress: false

jobs:
  apply:
    runs-on: ubuntu-latest
    timeout-minutes: 50 # Keep this well above the limits of the plan and the apply together.
    env:
      TF_IN_AUTOMATION: "1"
      TF_INPUT: "0"
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          # Otherwise "Re-run" applies the commit of the old run, which may undo a later always_remove.
          ref: ${{ github.event.repository.default_branch || github.ref }}
      - uses: hashicorp/setup-terraform@5e8dbf3c6d9deaf4193ca7a8fb23f2ac83bb6c85 # v4.0.0
        with:
          terraform_version: 1.15.5
          terraform_wrapper: false
      # Sign in to your state backend and your cloud here.

      - name: Install the provider from its package
        run: |
          mkdir -p ~/.terraform.d/plugins/terraform.local/local/ispring
          cp providers/terraform-provider-ispring_*_linux_amd64.zip ~/.terraform.d/plugins/terraform.local/local/ispring/
      - name: Check it against the lock file
        run: terraform init -lockfile=readonly

      # A step that times out fails, and the later ones still run. With exec, GitHub's signal reaches Terraform,
      # which then has a few seconds to save the state and unlock it.
      - name: Plan
        id: plan
        timeout-minutes: 20
        run: exec terraform plan -out=plan -lock-timeout=10m
        env: &settings
          ISPRING_ACCOUNT_URL: ${{ vars.ISPRING_ACCOUNT_URL }}
          ISPRING_CLIENT_ID: ${{ vars.ISPRING_CLIENT_ID }}
          ISPRING_CLIENT_SECRET: ${{ secrets.ISPRING_CLIENT_SECRET }}
          TF_VAR_approve: ${{ inputs.approve }}
          # Only for the PostgreSQL module.
          PGHOST: ${{ vars.PGHOST }}
          PGUSER: ${{ vars.PGUSER }}
          PGPASSWORD: ${{ secrets.PGPASSWORD }}
          PGSSLMODE: ${{ vars.PGSSLMODE || 'require' }}
      # PostgreSQL changes one role at a time, so a low parallelism keeps its queue short. Other systems need none.
      - name: Apply
        id: apply
        timeout-minutes: 20
        run: exec terraform apply -lock-timeout=10m -parallelism=3 plan > >(tee -i apply.log)
        env: *settings

      # To switch this on, set the repository's variable PGHOST. List any replicas in PGREPLICAS, as host or
      # host:port, with spaces between. It matters most after an apply that has failed, timed out or been cancelled.
      - name: Check who can log in to PostgreSQL
        id: check
        if: ${{ always() && vars.PGHOST != '' }}
        run: |
          # An apply that was killed may not have saved its outputs, so its plan counts. The plan of one that
          # never began does not: it may have been refused because someone else applied first.
          if [ "$APPLY_OUTCOME" != success ] && grep -Eqs ': (Creating|Modifying|Destroying)\.\.\.' apply.log; then
            terraform show -json plan | jq .planned_values.outputs.expected.value
          else
            terraform output -json expected
          fi > expected.json
          result=0
          psql -f modules/postgresql-roles/check.sql < expected.json || result=1
          for replica in $PGREPLICAS; do
            echo "On the replica $replica:"
            psql -f modules/postgresql-roles/check.sql "postgresql://$replica" < expected.json || result=1
          done
          exit "$result"
        env:
          APPLY_OUTCOME: ${{ steps.apply.outcome }}
          PGREPLICAS: ${{ vars.PGREPLICAS }}
          PGCONNECT_TIMEOUT: "30"
          PGHOST: ${{ vars.PGHOST }}
          PGUSER: ${{ vars.PGUSER }}
          PGPASSWORD: ${{ secrets.PGPASSWORD }}
          PGSSLMODE: ${{ vars.PGSSLMODE || 'require' }}
          PGDATABASE: postgres

      # A failed apply may still have changed access. It can also leave an output out of date, or missing.
      - name: Record what was granted, and why
        if: ${{ !cancelled() }}
        run: |
          mkdir archive
          {
            echo "date: $(date -u +%Y-%m-%dT%H:%M:%SZ)"
            echo "started by: $GITHUB_TRIGGERING_ACTOR ($GITHUB_EVENT_NAME)"
            echo "approved: $APPROVED"
            echo "plan: $PLAN"
            echo "apply: $OUTCOME"
            echo "database check: $CHECK"
          } > archive/run.txt
          result=0
          for name in grants held reasons revoked expiring; do
            terraform output -json "$name" > "archive/$name.json" || result=1
          done
          printf '\357\273\277' > archive/evidence.csv # Tells Excel that the file is UTF-8.
          terraform output -raw evidence >> archive/evidence.csv || result=1
          exit "$result"
        env:
          APPROVED: ${{ inputs.approve }}
          PLAN: ${{ steps.plan.outcome }}
          OUTCOME: ${{ steps.apply.outcome }}
          CHECK: ${{ steps.check.outcome }}
      - uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        if: ${{ !cancelled() }}
        with:
          name: evidence
          path: archive
          if-no-files-found: error
          retention-days: 90

      # Last, so that a hold stops nothing else and still raises an alert.
      - name: Fail if a change is held
        run: |
          if [ "$(cat archive/held.json)" != "{}" ]; then
            echo "::error::An access change is held. The plan's warnings say why, and what to do."
            exit 1
          fi
