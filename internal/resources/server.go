// Package resources serves ispring_access_list straight at the protocol level.
// The framework walks and logs every element of every list and map, which takes seconds for 10,000 people.
//
// A list lives in state alone. The plan works out the whole new state, and the apply only stores it.
package resources

import (
	"cmp"
	"context"
	"maps"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/tfvalue"
)

// resource is one type of resource.
type resource struct {
	description string
	attributes  []attribute
	// check finds the mistakes that are not about one attribute alone.
	check func(config tftypes.Value) diagnostics
	// refresh, if set, brings the state up to date. It never changes who has access.
	refresh func(context.Context, stored) (update, diagnostics)
	// plan works out the outputs. It reads nothing else, because the CLI plans again during the apply,
	// and fails on any difference. Every argument in config is known.
	plan func(config tftypes.Value, last stored) (update, diagnostics)
	// apply, if set, completes the planned private state.
	apply func(private []byte, now time.Time) ([]byte, error)
}

// stored is a resource's state. Its value is null if the resource is being created.
type stored struct {
	value   tftypes.Value
	private []byte
}

// update is what a refresh or a plan makes of a resource.
type update struct {
	// outputs has the attributes that it sets.
	outputs map[string]tftypes.Value
	private []byte
}

// appliedTo returns the attributes of an object, with the update's own in their place.
func (u update) appliedTo(object tftypes.Value) map[string]tftypes.Value {
	attributes := maps.Clone(tfvalue.Attributes(object))
	maps.Copy(attributes, u.outputs)
	return attributes
}

// server answers the calls about resources, and leaves all others to the server in it.
type server struct {
	tfprotov6.ProviderServer
	resources map[string]resource
	now       func() time.Time
	lists     *comingsAndGoings
}

// AddTo adds the resources to a provider that has none of its own.
func AddTo(provider tfprotov6.ProviderServer, observe Observer, now func() time.Time) tfprotov6.ProviderServer {
	resources := map[string]resource{listName: accessList(observe), guardName: accessGuard()}
	return server{provider, resources, now, &comingsAndGoings{created: model.Set{}, destroyed: model.Set{}}}
}

func (s server) GetMetadata(
	ctx context.Context, req *tfprotov6.GetMetadataRequest,
) (*tfprotov6.GetMetadataResponse, error) {
	resp, err := s.ProviderServer.GetMetadata(ctx, req)
	if err != nil {
		return nil, err
	}
	for name := range s.resources {
		resp.Resources = append(resp.Resources, tfprotov6.ResourceMetadata{TypeName: name})
	}
	return resp, nil
}

func (s server) GetProviderSchema(
	ctx context.Context, req *tfprotov6.GetProviderSchemaRequest,
) (*tfprotov6.GetProviderSchemaResponse, error) {
	resp, err := s.ProviderServer.GetProviderSchema(ctx, req)
	if err != nil {
		return nil, err
	}
	resp.ResourceSchemas = map[string]*tfprotov6.Schema{}
	for name, r := range s.resources {
		resp.ResourceSchemas[name] = r.schema()
	}
	return resp, nil
}

func (s server) ValidateResourceConfig(
	_ context.Context, req *tfprotov6.ValidateResourceConfigRequest,
) (*tfprotov6.ValidateResourceConfigResponse, error) {
	r := s.resources[req.TypeName]
	config, err := req.Config.Unmarshal(r.valueType())
	if err != nil {
		return nil, err
	}
	return &tfprotov6.ValidateResourceConfigResponse{Diagnostics: r.validate(config)}, nil
}

// UpgradeResourceState turns stored JSON into the protocol's encoding. Every resource is at version 0.
func (s server) UpgradeResourceState(
	_ context.Context, req *tfprotov6.UpgradeResourceStateRequest,
) (*tfprotov6.UpgradeResourceStateResponse, error) {
	state, err := s.resources[req.TypeName].reencode(req.RawState.JSON)
	return &tfprotov6.UpgradeResourceStateResponse{UpgradedState: &tfprotov6.DynamicValue{MsgPack: state}}, err
}

func (s server) ReadResource(
	ctx context.Context, req *tfprotov6.ReadResourceRequest,
) (*tfprotov6.ReadResourceResponse, error) {
	r := s.resources[req.TypeName]
	resp := &tfprotov6.ReadResourceResponse{NewState: req.CurrentState, Private: req.Private}
	if r.refresh == nil {
		return resp, nil
	}
	state, err := req.CurrentState.Unmarshal(r.valueType())
	if err != nil {
		return nil, err
	}
	refreshed, problems := r.refresh(ctx, stored{value: state, private: req.Private})
	resp.Private, resp.Diagnostics = refreshed.private, problems
	if refreshed.outputs != nil {
		resp.NewState, err = r.encode(refreshed.appliedTo(state))
	}
	return resp, err
}

func (s server) PlanResourceChange(
	_ context.Context, req *tfprotov6.PlanResourceChangeRequest,
) (*tfprotov6.PlanResourceChangeResponse, error) {
	r := s.resources[req.TypeName]
	config, configErr := req.Config.Unmarshal(r.valueType())
	lastState, stateErr := req.PriorState.Unmarshal(r.valueType())
	if err := cmp.Or(configErr, stateErr); err != nil {
		return nil, err
	}
	last := stored{lastState, req.PriorPrivate}
	if req.TypeName == listName {
		if refusal := s.lists.check(config, last); refusal != nil {
			return &tfprotov6.PlanResourceChangeResponse{Diagnostics: refusal}, nil
		}
	}
	if config.IsNull() { // The resource is being destroyed.
		return &tfprotov6.PlanResourceChangeResponse{PlannedState: req.ProposedNewState}, nil
	}

	// With an unknown argument, the rule is applied when the CLI plans again during the apply.
	next := update{outputs: r.unknownOutputs(), private: req.PriorPrivate}
	var problems diagnostics
	if config.IsFullyKnown() {
		next, problems = r.plan(config, last)
	}
	state, err := r.encode(next.appliedTo(config))
	return &tfprotov6.PlanResourceChangeResponse{
		PlannedState: state, PlannedPrivate: next.private, Diagnostics: problems,
	}, err
}

// ApplyResourceChange stores exactly the state that was planned. It must not look at the
// configuration, which arrives here without ignore_changes applied to it.
func (s server) ApplyResourceChange(
	_ context.Context, req *tfprotov6.ApplyResourceChangeRequest,
) (*tfprotov6.ApplyResourceChangeResponse, error) {
	s.lists.hasApplied.Store(true)
	resp := &tfprotov6.ApplyResourceChangeResponse{NewState: req.PlannedState, Private: req.PlannedPrivate}
	isDestroyed, err := req.PlannedState.IsNull()
	if apply := s.resources[req.TypeName].apply; err == nil && apply != nil && !isDestroyed {
		resp.Private, err = apply(req.PlannedPrivate, s.now())
	}
	return resp, err
}
