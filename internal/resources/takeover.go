package resources

import (
	"context"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

// An import block and a moved block are the usual ways to bring something under a resource.
// Here the way is the list's argument existing, so both point there.
var useExisting = diagnostics{failure("", "Use existing to take over access",
	"An access list cannot be imported, or moved from another type of resource. Give a new "+
		"ispring_access_list the argument existing, with everyone who has access now.")}

func (server) ImportResourceState(
	context.Context, *tfprotov6.ImportResourceStateRequest,
) (*tfprotov6.ImportResourceStateResponse, error) {
	return &tfprotov6.ImportResourceStateResponse{Diagnostics: useExisting}, nil
}

// MoveResourceState is also how a moved block reaches a provider whose source has changed. The type is then the same,
// and the resource is carried over whole.
func (s server) MoveResourceState(
	_ context.Context, req *tfprotov6.MoveResourceStateRequest,
) (*tfprotov6.MoveResourceStateResponse, error) {
	if req.SourceTypeName != req.TargetTypeName {
		return &tfprotov6.MoveResourceStateResponse{Diagnostics: useExisting}, nil
	}
	state, err := s.resources[req.TargetTypeName].reencode(req.SourceState.JSON)
	return &tfprotov6.MoveResourceStateResponse{
		TargetState: &tfprotov6.DynamicValue{MsgPack: state}, TargetPrivate: req.SourcePrivate,
	}, err
}
