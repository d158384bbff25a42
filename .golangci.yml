version: "2"

run:
  build-tags: [recipes]

linters:
  enable:
    - bodyclose
    - depguard
    - errorlint
    - exhaustive
    - gocritic
    - gosec
    - lll
    - misspell
    - modernize
    - noctx
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usetesting
  settings:
    exhaustive:
      default-signifies-exhaustive: true
    lll:
      line-length: 120
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        # Each package may import only the packages of ours that its rule allows.
        model:
          files: ["**/internal/{model,packed,parallel}/*.go", "**/internal/client/xmlreply/*.go", "!$test"]
          deny: &ours
            - { pkg: terraform-provider-ispring/, desc: "imports run downward only; see CONTRIBUTING.md" }
            - { pkg: github.com/hashicorp/terraform-plugin-framework, desc: Terraform types belong in provider }
            - { pkg: github.com/hashicorp/terraform-plugin-go, desc: Terraform types belong in provider }
        memo:
          files: ["**/internal/memo/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/parallel
          deny: *ours
        transport:
          files: ["**/internal/client/transport/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/client/xmlreply
            - terraform-provider-ispring/internal/memo
            - terraform-provider-ispring/internal/model
          deny: *ours
        client:
          files: ["**/internal/client/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/client/transport
            - terraform-provider-ispring/internal/client/xmlreply
            - terraform-provider-ispring/internal/memo
            - terraform-provider-ispring/internal/model
            - terraform-provider-ispring/internal/parallel
          deny: *ours
        directory:
          files: ["**/internal/directory/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/lookup
            - terraform-provider-ispring/internal/memo
            - terraform-provider-ispring/internal/model
            - terraform-provider-ispring/internal/parallel
            - terraform-provider-ispring/internal/selection
            - terraform-provider-ispring/internal/training
          deny: *ours
        selection:
          files: ["**/internal/selection/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/lookup
            - terraform-provider-ispring/internal/model
            - terraform-provider-ispring/internal/training
          deny: *ours
        no-waiting:
          files: ["**/internal/{lookup,selection}/*.go", "!$test"]
          deny:
            - { pkg: context, desc: only directory waits for a reply }
        training:
          files: ["**/internal/{lookup,training,writtendate}/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/model
          deny: *ours
        fixture:
          files: ["**/internal/fixture/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/model
            - terraform-provider-ispring/internal/writtendate
          deny: *ours
        policy:
          files: ["**/internal/policy/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/model
            - terraform-provider-ispring/internal/packed
            - terraform-provider-ispring/internal/training
            - terraform-provider-ispring/internal/writtendate
          deny: *ours
        grants:
          files: ["**/internal/grants/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/model
            - terraform-provider-ispring/internal/packed
            - terraform-provider-ispring/internal/policy
            - terraform-provider-ispring/internal/training
          deny: *ours
        access:
          files: ["**/internal/access/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/directory
            - terraform-provider-ispring/internal/grants
            - terraform-provider-ispring/internal/lookup
            - terraform-provider-ispring/internal/model
            - terraform-provider-ispring/internal/parallel
            - terraform-provider-ispring/internal/policy
            - terraform-provider-ispring/internal/selection
            - terraform-provider-ispring/internal/training
          deny: *ours
        resources:
          files: ["**/internal/{resources,tfvalue}/*.go", "!$test"]
          list-mode: lax
          allow:
            - terraform-provider-ispring/internal/grants
            - terraform-provider-ispring/internal/memo
            - terraform-provider-ispring/internal/model
            - terraform-provider-ispring/internal/policy
            - terraform-provider-ispring/internal/tfvalue
          deny:
            - { pkg: terraform-provider-ispring/, desc: "imports run downward only; see CONTRIBUTING.md" }
            - { pkg: github.com/hashicorp/terraform-plugin-framework, desc: the resources do without the framework }
        data-sources:
          files:
            - "**/internal/provider/*.go"
            - "!**/internal/provider/{provider_schema,connection_settings,diagnostics}.go"
            - "!$test"
          deny:
            - { pkg: terraform-provider-ispring/internal/client, desc: data sources read through directory }
        no-http:
          files:
            - "$all"
            - "!**/internal/client/transport/*.go"
            - "!**/internal/ispringtest/*.go"
            - "!$test"
          deny:
            - { pkg: net/http, desc: HTTP belongs in transport }
        fake:
          files: ["**/internal/ispringtest/*.go"]
          deny:
            - { pkg: terraform-provider-ispring/, desc: the fake must not share the mistakes of the client }
        released:
          files: ["$all", "!$test", "!**/internal/cmd/**"]
          deny:
            - { pkg: terraform-provider-ispring/internal/ispringtest, desc: not for the released binary }
            - { pkg: terraform-provider-ispring/internal/assert, desc: not for the released binary }
            - { pkg: terraform-provider-ispring/internal/tfcli, desc: not for the released binary }
  exclusions:
    presets: [std-error-handling]
    rules:
      # Running a CLI and reading files that the developer named is what these are for.
      - path: internal/(tfcli|cmd|e2e)/
        linters: [gosec]
        text: "G(204|304|306|702|703)"
      # The fake's credentials are public, and it serves what its tests tell it to.
      - path: (internal/ispringtest/|_test\.go)
        linters: [gosec]
        text: "G(101|705)"

issues:
  max-same-issues: 0

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [terraform-provider-ispring]
