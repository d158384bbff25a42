// Package provider is the Terraform side: schemas, state values and diagnostics.
package provider

import (
	"context"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/model"
)

type ispringProvider struct {
	version string
	now     func() time.Time
}

// account is what a configured provider hands to its data sources.
type account struct {
	// directory is nil while some settings are unknown.
	directory       *directory.Directory
	unknownSettings []string
	usesOAuth       bool
	// strict is absent if neither the provider block nor the environment sets it.
	strict model.Optional[bool]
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
	if resp.Diagnostics.Append(req.Config.Get(ctx, &s)...); resp.Diagnostics.HasError() {
		return
	}

	// An unknown setting must not fall back to the environment, which could send a password to the wrong host.
	if unknown := unknownSettings(req.Config.Raw); len(unknown) > 0 {
		if req.ClientCapabilities.DeferralAllowed {
			resp.Deferred = &provider.Deferred{Reason: provider.DeferredReasonProviderConfigUnknown}
		}
		resp.DataSourceData = &account{unknownSettings: unknown}
		return
	}

	var diags diag.Diagnostics
	if s.FixtureFile.IsNull() {
		userAgent := "terraform-provider-ispring/" + p.version + " Terraform/" + req.TerraformVersion
		resp.DataSourceData, diags = s.connectedAccount(userAgent, p.now)
	} else if diags = fixtureConflicts(req.Config.Raw); !diags.HasError() {
		resp.DataSourceData, diags = s.fixtureAccount(p.now)
	}
	resp.Diagnostics.Append(diags...)
}

func (p *ispringProvider) DataSources(context.Context) []func() datasource.DataSource {
	return []func() datasource.DataSource{
		accessPolicyDataSource,
		usersDataSource, userDataSource, profileFieldsDataSource,
		departmentsDataSource, departmentDataSource,
		groupsDataSource, groupDataSource,
		coursesDataSource, courseDataSource,
		courseResultsDataSource, certificatesDataSource,
	}
}

func (p *ispringProvider) Resources(context.Context) []func() resource.Resource {
	return []func() resource.Resource{accessGuardResource}
}
