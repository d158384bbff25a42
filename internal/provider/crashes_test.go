package provider

import (
	"context"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/fixture"
	"terraform-provider-ispring/internal/model"
)

// crashingDepartments has a bug in a list that a policy and a refresh would go on without.
type crashingDepartments struct{ *fixture.Account }

func (crashingDepartments) Departments(context.Context) (model.List[model.Department], error) {
	panic("boom")
}

func TestCrashInAnotherGoroutineIsAnErrorAndNoResult(t *testing.T) {
	source, err := fixture.Load(writeFile(t, "people.yaml", argumentsCompany))
	assert.Equal(t, err, nil)
	ours := &ispringProvider{now: time.Now}
	p := newPlugin(t, ours.server())
	p.configure(writeFixture(t, argumentsCompany), false)
	ours.account.Load().directory = directory.New(crashingDepartments{source}, time.Now)

	read := p.read("ispring_access_policy", values{"everyone": boolean(true), "require_training": boolean(false)})
	assert.Equal(t, read.State, nil)
	assert.Contains(t, described(read.Diagnostics), "ERROR: "+crashTitle, "ispring_access_policy", "Report this", "boom",
		"crashingDepartments")

	const list = "ispring_access_list"
	refresh, err := p.server.ReadResource(t.Context(),
		&tfprotov6.ReadResourceRequest{TypeName: list, CurrentState: p.config(p.schemas.ResourceSchemas[list], nil)})
	assert.Equal(t, err, nil)
	assert.Equal(t, refresh.NewState, nil)
	assert.Contains(t, described(refresh.Diagnostics), "ERROR: "+crashTitle, list)
}

func TestCrashInAnyCallIsAnError(t *testing.T) {
	// Every call on this server is one on a nil pointer.
	s, ctx := crashReporter{struct{ tfprotov6.ProviderServer }{}}, t.Context()
	const name = "ispring_thing"
	validatedProvider, _ := s.ValidateProviderConfig(ctx, nil)
	configured, _ := s.ConfigureProvider(ctx, nil)
	for _, said := range []diagnostics{validatedProvider.Diagnostics, configured.Diagnostics} {
		assert.Contains(t, described(said), "ERROR: "+crashTitle, providerBlock)
	}

	validatedData, _ := s.ValidateDataResourceConfig(ctx, &tfprotov6.ValidateDataResourceConfigRequest{TypeName: name})
	read, _ := s.ReadDataSource(ctx, &tfprotov6.ReadDataSourceRequest{TypeName: name})
	validated, _ := s.ValidateResourceConfig(ctx, &tfprotov6.ValidateResourceConfigRequest{TypeName: name})
	upgraded, _ := s.UpgradeResourceState(ctx, &tfprotov6.UpgradeResourceStateRequest{TypeName: name})
	refreshed, _ := s.ReadResource(ctx, &tfprotov6.ReadResourceRequest{TypeName: name})
	planned, _ := s.PlanResourceChange(ctx, &tfprotov6.PlanResourceChangeRequest{TypeName: name})
	applied, _ := s.ApplyResourceChange(ctx, &tfprotov6.ApplyResourceChangeRequest{TypeName: name})
	for _, said := range []diagnostics{
		validatedData.Diagnostics, read.Diagnostics, validated.Diagnostics, upgraded.Diagnostics, refreshed.Diagnostics,
		planned.Diagnostics, applied.Diagnostics,
	} {
		assert.Contains(t, described(said), "ERROR: "+crashTitle, name)
	}
}
