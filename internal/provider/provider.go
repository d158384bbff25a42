// Package provider is the Terraform side: schemas, state values and diagnostics.
package provider

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ispring/internal/directory"
)

type ispringProvider struct {
	version string
	now     func() time.Time
	// account is nil until the provider is configured.
	account atomic.Pointer[account]
	issued  issuedDecisions
}

// account is what a configured provider hands to its data sources.
type account struct {
	// directory is nil while some settings are unknown or missing.
	directory       *directory.Directory
	unknownSettings []string
	missingSettings diag.Diagnostics
	usesOAuth       bool
	// strict makes a doubt an error.
	strict bool
}

func (p *ispringProvider) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName = "ispring"
	resp.Version = p.version
}

func (p *ispringProvider) Schema(_ context.Context, _ provider.SchemaRequest, resp *provider.SchemaResponse) {
	resp.Schema = providerSchema
}

func (p *ispringProvider) ValidateConfig(
	_ context.Context, req provider.ValidateConfigRequest, resp *provider.ValidateConfigResponse,
) {
	resp.Diagnostics.Append(fixtureConflicts(req.Config.Raw)...)
}

func (p *ispringProvider) Configure(
	ctx context.Context, req provider.ConfigureRequest, resp *provider.ConfigureResponse,
) {
	var s settings
	resp.Diagnostics.Append(req.Config.Get(ctx, &s)...)
	if resp.Diagnostics.HasError() {
		return
	}

	// An unknown setting must not fall back to the environment, which could send a password to the wrong host.
	if unknown := unknownSettings(req.Config.Raw); len(unknown) > 0 {
		if req.ClientCapabilities.DeferralAllowed {
			resp.Deferred = &provider.Deferred{Reason: provider.DeferredReasonProviderConfigUnknown}
		}
		p.use(&account{unknownSettings: unknown}, resp)
		return
	}

	if s.FixtureFile.IsNull() {
		userAgent := "terraform-provider-ispring/" + p.version + " Terraform/" + req.TerraformVersion
		connected, diags := s.connectedAccount(userAgent, p.now)
		resp.Diagnostics.Append(diags...)
		p.use(connected, resp)
		return
	}

	resp.Diagnostics.Append(fixtureConflicts(req.Config.Raw)...)
	if resp.Diagnostics.HasError() {
		return
	}
	fromFile, diags := s.fixtureAccount(p.now)
	resp.Diagnostics.Append(diags...)
	p.use(fromFile, resp)
}

// use hands the account to the data sources, and keeps it for the access lists.
func (p *ispringProvider) use(a *account, resp *provider.ConfigureResponse) {
	resp.DataSourceData = a
	p.account.Store(a)
}

func (p *ispringProvider) DataSources(context.Context) []func() datasource.DataSource {
	return []func() datasource.DataSource{
		func() datasource.DataSource { return accessPolicyDataSource(&p.issued) },
		usersDataSource, userDataSource, profileFieldsDataSource, rolesDataSource,
		departmentsDataSource, departmentDataSource,
		groupsDataSource, groupDataSource,
		coursesDataSource, courseDataSource,
		courseResultsDataSource, certificatesDataSource,
	}
}

// Resources is empty, because package resources serves them without the framework.
func (p *ispringProvider) Resources(context.Context) []func() resource.Resource { return nil }
