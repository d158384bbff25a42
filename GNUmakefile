# TF_CLI=tofu (or a path) chooses the CLI for every target.
export TF_CLI
export CHECKPOINT_DISABLE = 1

VERSION ?= $(patsubst v%,%,$(or $(shell git describe --tags --exact-match --match 'v[0-9]*' 2>/dev/null),v0.9.0))
PLATFORM = $(shell go env GOOS)_$(shell go env GOARCH)
BINARY = terraform-provider-ispring_v$(VERSION)$(shell go env GOEXE)
BUILD = go build -trimpath -ldflags '-s -w -X main.version=$(VERSION)'
PLUGIN_DIR ?= $(if $(APPDATA),$(APPDATA)/terraform.d,$(HOME)/.terraform.d)/plugins
CLI = go run ./internal/cmd/cli
FUZZTIME ?= 1m
CONDA_TOOL ?= micromamba
MUTATE ?= resources grants policy access training directory selection lookup model writtendate fixture

# Run by version, so that they are pinned but stay out of go.mod.
GOLANGCI_LINT = go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
GORELEASER = go run github.com/goreleaser/goreleaser/v2@v2.17.0
ACTIONLINT = go run github.com/rhysd/actionlint/cmd/actionlint@v1.7.12
GREMLINS = go run github.com/go-gremlins/gremlins/cmd/gremlins@v0.6.0
GOVULNCHECK = go run golang.org/x/vuln/cmd/govulncheck@v1.10.0

# What others will run is built with the newest patch of the Go in go.mod, whichever Go is installed.
NEWEST_GO = GOTOOLCHAIN=$(or $(shell go list -m -f '{{.Version}}' toolchain@patch),$(error Could not look up the newest patch of Go))

.PHONY: help demo sandbox install build test test-short test-properties test-recipes testacc testacc-live fuzz mutate bench lint vulncheck fmt generate check-generated package release

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-16s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

demo: ## Apply an access policy to a sample company; needs no account
	@go run ./internal/cmd/demo

sandbox: ## Keep the sample company running, for your own configurations
	@go run ./internal/cmd/sandbox

install: ## Put the provider where Terraform and OpenTofu find it
	$(BUILD) -o "$(PLUGIN_DIR)/terraform.local/local/ispring/$(VERSION)/$(PLATFORM)/$(BINARY)" .

build: ## Build the provider into bin/
	$(BUILD) -o bin/$(BINARY) .

test: ## Run every test against the fake service; TESTFLAGS go to go test
	go test -count=1 $(TESTFLAGS) ./...

test-short: ## Run the tests that need no CLI
	go test -short $(TESTFLAGS) ./...

# These start no goroutine and no CLI, so they need neither -race nor TF_CLI.
test-properties: ## Run the property tests of the policy and the list on 2,000 cases each
	go test -count=1 -timeout 30m ./internal/grants ./internal/policy -rapid.checks=2000

# Roles changed in PostgreSQL 16, so this runs on 15 and on the newest version.
# The folder is open to others because root runs the server as another user.
test-recipes: ## Apply the PostgreSQL module to throw-away servers; needs micromamba, or CONDA_TOOL=conda
	for server in postgresql=15 'postgresql>=16'; do ( \
	  tools=$$(mktemp -d) && trap 'rm -rf "$$tools"' EXIT && chmod 755 "$$tools" && \
	  $(CONDA_TOOL) create --yes --quiet --prefix "$$tools/env" --override-channels --channel conda-forge \
	    "$$server" terraform-provider-postgresql=1.26.0 jq && \
	  "$$tools/env/bin/postgres" --version && \
	  go test -count=1 $(TESTFLAGS) -parallel 4 -timeout 20m -tags recipes -run '^TestRecipe' ./internal/e2e -recipe-tools "$$tools/env" \
	) || exit; done

testacc: ## Run only the tests that use the real CLI
	go test -count=1 $(TESTFLAGS) -run '^TestAcc' ./...

testacc-live: ## Run the read-only suite against the account in ISPRING_*
	go test -count=1 -timeout 30m -v -run '^TestAccAccount$$' ./internal/provider -live

fuzz: ## Fuzz the readers of replies, account URLs and fixture files for FUZZTIME each
	go test -run '^$$' -fuzz FuzzReply -fuzztime $(FUZZTIME) -fuzzminimizetime 2s ./internal/client
	go test -run '^$$' -fuzz FuzzTokens -fuzztime $(FUZZTIME) -fuzzminimizetime 2s ./internal/client/xmlreply
	go test -run '^$$' -fuzz FuzzAccountURL -fuzztime $(FUZZTIME) -fuzzminimizetime 2s ./internal/client/transport
	go test -run '^$$' -fuzz FuzzFile -fuzztime $(FUZZTIME) -fuzzminimizetime 2s ./internal/fixture

# The tool sets its time-out from one run of the tests, so that run must not come from the cache.
mutate: ## Plant faults in the packages in MUTATE, and list those that no test notices
	for package in $(MUTATE); do \
	  echo "== $$package"; \
	  GOFLAGS=-count=1 $(GREMLINS) unleash --timeout-coefficient 10 --output-statuses lct ./internal/$$package || exit; \
	done

bench: ## Time whole plans; HTTP_PROVIDER=<folder>|registry adds the baseline, EARLIER=<commit> a release, LARGE=1 100,000 users
	@go run ./internal/cmd/bench -http-provider "$(HTTP_PROVIDER)" -earlier "$(EARLIER)" $(if $(LARGE),-large) $(BENCHFLAGS)

lint: ## Check Go, HCL and the workflows
	for system in linux darwin windows; do GOOS=$$system go vet -tags recipes ./... || exit; done
	$(GOLANGCI_LINT) run
	$(CLI) fmt -check -diff -recursive .
	$(ACTIONLINT) .github/workflows/*.yml examples/scheduled/*.yml

vulncheck: ## Look for known vulnerabilities; needs the network
	$(GOVULNCHECK) ./...

fmt: ## Format Go and HCL
	$(GOLANGCI_LINT) fmt
	$(CLI) fmt -recursive .

generate: ## Rewrite docs/ from templates/, examples/ and the schema
	go tool tfplugindocs generate --provider-name ispring

check-generated: ## Fail if go.mod or docs/ is stale
	go mod tidy -diff
	rm -rf .tools/docs
	go tool tfplugindocs generate --provider-name ispring --rendered-website-dir .tools/docs >/dev/null
	diff -ru docs .tools/docs
	go tool tfplugindocs validate --provider-name ispring >/dev/null

package: ## Build unsigned zips for every platform into dist/
	$(NEWEST_GO) $(GORELEASER) check
	$(NEWEST_GO) VERSION=$(VERSION) $(GORELEASER) release --snapshot --clean --skip=sign

release: ## Sign and publish the current tag; the release workflow runs this
	$(NEWEST_GO) $(GORELEASER) release --clean
