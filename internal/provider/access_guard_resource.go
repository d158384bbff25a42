package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework-validators/resourcevalidator"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/resource"
)

const guardResource = "ispring_access_guard"

// accessGuard gives the framework the guard's schema and validation. Reading, planning
// and applying it never reach the framework; see access_guard_plan.go.
type accessGuard struct{}

func accessGuardResource() resource.Resource { return accessGuard{} }

func (accessGuard) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = guardResource
}

func (accessGuard) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = guardSchema
}

func (accessGuard) ConfigValidators(context.Context) []resource.ConfigValidator {
	return []resource.ConfigValidator{
		resourcevalidator.AtLeastOneOf(path.MatchRoot("max_removals"), path.MatchRoot("max_additions")),
	}
}

const notReached = "The guard was served without the provider's wrapper. Please report this."

func (accessGuard) Create(_ context.Context, _ resource.CreateRequest, resp *resource.CreateResponse) {
	resp.Diagnostics.AddError("Internal error", notReached)
}

func (accessGuard) Read(_ context.Context, _ resource.ReadRequest, resp *resource.ReadResponse) {
	resp.Diagnostics.AddError("Internal error", notReached)
}

func (accessGuard) Update(_ context.Context, _ resource.UpdateRequest, resp *resource.UpdateResponse) {
	resp.Diagnostics.AddError("Internal error", notReached)
}

func (accessGuard) Delete(_ context.Context, _ resource.DeleteRequest, resp *resource.DeleteResponse) {
	resp.Diagnostics.AddError("Internal error", notReached)
}
