package provider

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"strings"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// The wrapper serves the guard's three calls itself. The framework would walk and log every
// element of every list in each of them, which takes seconds for 10,000 identities.

var guardType = guardSchema.Type().TerraformType(context.Background())

// ReadResource returns the guard's state as it is, since there is nothing else to read.
func (s server) ReadResource(
	ctx context.Context, req *tfprotov6.ReadResourceRequest,
) (*tfprotov6.ReadResourceResponse, error) {
	if req.TypeName != guardResource {
		return s.ProviderServer.ReadResource(ctx, req)
	}
	return &tfprotov6.ReadResourceResponse{NewState: req.CurrentState}, nil
}

func (s server) PlanResourceChange(
	ctx context.Context, req *tfprotov6.PlanResourceChangeRequest,
) (*tfprotov6.PlanResourceChangeResponse, error) {
	if req.TypeName != guardResource {
		return s.ProviderServer.PlanResourceChange(ctx, req)
	}
	state, warnings, err := nextGuardState(req.Config, req.PriorState)
	return &tfprotov6.PlanResourceChangeResponse{PlannedState: state, Diagnostics: warnings}, err
}

// ApplyResourceChange arrives at what was planned, because it takes the same step from the same state.
// It repeats no warning: the CLI plans again during the apply, when every argument is known.
func (s server) ApplyResourceChange(
	ctx context.Context, req *tfprotov6.ApplyResourceChangeRequest,
) (*tfprotov6.ApplyResourceChangeResponse, error) {
	if req.TypeName != guardResource {
		return s.ProviderServer.ApplyResourceChange(ctx, req)
	}
	state, _, err := nextGuardState(req.Config, req.PriorState)
	return &tfprotov6.ApplyResourceChangeResponse{NewState: state}, err
}

// nextGuardState works out the guard's state from its configuration and its last state alone.
func nextGuardState(
	encodedConfig, encodedState *tfprotov6.DynamicValue,
) (_ *tfprotov6.DynamicValue, warnings []*tfprotov6.Diagnostic, _ error) {
	config, configErr := encodedConfig.Unmarshal(guardType)
	lastState, stateErr := encodedState.Unmarshal(guardType)
	if err := cmp.Or(configErr, stateErr); err != nil {
		return nil, nil, err
	}

	w := newStateWriter()
	switch {
	case config.IsNull(): // The guard is being destroyed.
		w.null()
	case !config.IsFullyKnown():
		w.value(withUnknownOutputs(config))
	default:
		guard := guardOf(config)
		grants := guard.First()
		if !lastState.IsNull() {
			grants = guard.Next(textsOf(mustAttribute(lastState, "granted")))
		}
		if grants.HeldChange() != "" {
			warnings = append(warnings, holdWarning(guard, grants))
		}
		guardOutputs.writeState(w, attributesOf(config), grants)
	}
	state, err := w.result()
	return state, warnings, err
}

func withUnknownOutputs(config tftypes.Value) tftypes.Value {
	planned := maps.Clone(attributesOf(config))
	for _, o := range guardOutputs {
		planned[o.name] = tftypes.NewValue(planned[o.name].Type(), tftypes.UnknownValue)
	}
	return tftypes.NewValue(guardType, planned)
}

func guardOf(config tftypes.Value) policy.Guard {
	limit := func(name string) model.Optional[int] {
		value := mustAttribute(config, name)
		return model.Optional[int]{Value: integerOf(value), Present: !value.IsNull()}
	}
	return policy.Guard{
		Identities:   textsOf(mustAttribute(config, "identities")),
		AlwaysRemove: textsOf(mustAttribute(config, "always_remove")),
		MaxRemovals:  limit("max_removals"),
		MaxAdditions: limit("max_additions"),
		Approve:      mustUnwrap[string](mustAttribute(config, "approve")),
	}
}

// holdWarning has the digest in its title, because the CLI shows only the first of several warnings with one title.
func holdWarning(guard policy.Guard, grants policy.Grants) *tfprotov6.Diagnostic {
	var detail strings.Builder
	describe := func(noun string, held []string, limit model.Optional[int]) {
		if len(held) == 1 {
			fmt.Fprintf(&detail, "1 %s waits, since", noun)
		} else {
			fmt.Fprintf(&detail, "%d %ss wait, since", len(held), noun)
		}
		fmt.Fprintf(&detail, " max_%ss is %d: %s.\n", noun, limit.Value, model.QuotedFirst(held, 5))
	}
	if len(grants.HeldRemovals) > 0 {
		describe("removal", grants.HeldRemovals, guard.MaxRemovals)
	}
	if len(grants.HeldAdditions) > 0 {
		describe("addition", grants.HeldAdditions, guard.MaxAdditions)
	}
	if strings.TrimSpace(guard.Approve) != "" {
		fmt.Fprintf(&detail, "\nThe approval %q is not for this change.\n", guard.Approve)
	}
	fmt.Fprintf(&detail, "\nEverything else goes ahead. Check held_removals and held_additions against iSpring. "+
		"If they are right, add this line to the guard and apply:\n\n  approve = %q", grants.HeldChange())
	return &tfprotov6.Diagnostic{
		Severity: tfprotov6.DiagnosticSeverityWarning,
		Summary:  "Access change " + grants.HeldChange() + " is held",
		Detail:   detail.String(),
	}
}
