version: "2"

linters:
  enable:
    - bodyclose
    - depguard
    - errorlint
    - exhaustive
    - gocritic
    - gosec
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
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        client:
          files: ["**/internal/client/*.go", "**/internal/memo/*.go"]
          deny:
            - { pkg: terraform-provider-ispring/internal/directory, desc: "imports run provider, directory, client" }
        below-provider:
          files: ["**/internal/client/*.go", "**/internal/memo/*.go", "**/internal/directory/*.go"]
          deny:
            - { pkg: terraform-provider-ispring/internal/provider, desc: "imports run provider, directory, client" }
            - { pkg: github.com/hashicorp/terraform-plugin-framework, desc: Terraform types belong in provider }
            - { pkg: github.com/hashicorp/terraform-plugin-go, desc: Terraform types belong in provider }
        no-http:
          files: ["**/internal/directory/*.go", "**/internal/provider/*.go", "!$test"]
          deny:
            - { pkg: net/http, desc: HTTP belongs in client }
        fake:
          files: ["**/internal/ispringtest/*.go"]
          deny:
            - { pkg: terraform-provider-ispring/, desc: the fake must not share the mistakes of the client }
        released:
          files: ["$all", "!$test", "!**/internal/cmd/**"]
          deny:
            - { pkg: terraform-provider-ispring/internal/ispringtest, desc: not for the released binary }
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
