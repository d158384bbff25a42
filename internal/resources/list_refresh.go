package resources

import (
	"context"
	"reflect"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/tfvalue"
)

// Observer reads the account and the clock for a list's refresh. With an error, it still returns the time.
type Observer func(ctx context.Context) (grants.Account, time.Time, error)

// refreshList puts the time, and what iSpring says of each remembered user, in private state.
// From there they reach both plans unchanged, through a saved plan too, and show in no diff.
//
// A failed read is only a warning, so that someone can still be revoked while iSpring is down.
func (observe Observer) refreshList(ctx context.Context, last stored) (update, diagnostics) {
	before, err := memoryOf(last)
	if err != nil {
		return update{private: last.private}, diagnostics{unreadableMemory(err)}
	}
	// The plan checks the decision that it goes by. Without the stored one, the refresh still sees to every grant.
	decision, _ := unpackDecision(textIn(last.value, "decision"))

	var warnings diagnostics
	account, now, err := observe(ctx)
	list := grants.List{Decision: decision, AlwaysRemove: textsIn(last.value, "always_remove")}
	memory := list.Refresh(before, now, model.Optional[grants.Account]{Value: account, Present: err == nil})
	if err != nil {
		warnings = append(warnings, notRefreshedWarning(textIn(last.value, "name"), err))
	}

	refreshed := update{private: last.private}
	hasChanged := !reflect.DeepEqual(memory, before)
	if hasChanged {
		refreshed.private, err = packMemory(memory)
		if err != nil {
			return update{private: last.private}, diagnostics{unreadableMemory(err)}
		}
	}
	// These two outputs follow from the memory alone. Filling them here keeps the plan empty
	// when a holder has been found, and on state from 0.3.0, which lacks them.
	if hasChanged || tfvalue.Attribute(last.value, "user_ids").IsNull() {
		refreshed.outputs = holderOutputs(memory)
	}
	return refreshed, warnings
}

func packMemory(memory grants.Memory) ([]byte, error) {
	text, err := grants.MemoryFormat.Pack(memory)
	return []byte(text), err
}

// memoryOf reads a list's private state. If a tool that edits state has dropped that, the outputs must do.
func memoryOf(last stored) (grants.Memory, error) {
	if len(last.private) > 0 {
		return unpackMemory(string(last.private))
	}
	userIDs := textMapIn(last.value, "user_ids")
	memory := grants.Memory{Grants: map[string]grants.Grant{}, Revoked: map[string]grants.Revocation{}}
	for identity, end := range textMapIn(last.value, "grants") {
		holder := grants.Holder{UserID: userIDs[identity]}
		memory.Grants[identity] = grants.Grant{Holder: holder, End: policy.End(end), IsInherited: true}
	}
	for identity, reason := range textMapIn(last.value, "revoked") {
		holder := grants.Holder{UserID: userIDs[identity], WasNotFound: userIDs[identity] == ""}
		memory.Revoked[identity] = grants.Revocation{Holder: holder, Reason: reason}
	}
	return memory, nil
}

func holderOutputs(memory grants.Memory) map[string]tftypes.Value {
	whyRevoked := make(map[string]string, len(memory.Revoked))
	for identity, revocation := range memory.Revoked {
		whyRevoked[identity] = revocation.Reason
	}
	return map[string]tftypes.Value{"revoked": textMap(whyRevoked), "user_ids": textMap(memory.UserIDs())}
}
