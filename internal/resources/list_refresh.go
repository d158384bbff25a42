package resources

import (
	"context"
	"reflect"
	"time"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/tfvalue"
)

// Observer is called for a list's refresh. With an error, only the account is missing.
type Observer func(ctx context.Context) (Observation, error)

// Observation is what the provider knows when a list is refreshed.
type Observation struct {
	Account grants.Account
	// AskFor asks iSpring about users whom the account does not list.
	AskFor func(userIDs []string) map[string]grants.ObservedUser
	Now    time.Time
	// Decisions is those that its policies have given in this run.
	Decisions model.Set
}

// issued sets the list's stored decision apart from the others, which are unpacked only if they are needed.
func (o Observation) issued(storedDecision string) grants.Issued {
	issued := grants.Issued{HasStored: o.Decisions[storedDecision]}
	for text := range o.Decisions {
		if text != storedDecision {
			issued.Others = append(issued.Others, func() policy.Decision {
				decision, _ := unpackDecision(text) // This provider has just packed it.
				return decision
			})
		}
	}
	return issued
}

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
	storedDecision := textIn(last.value, "decision")
	decision, _ := unpackDecision(storedDecision)

	var warnings diagnostics
	if last.hasLostPrivate() {
		warnings = append(warnings, lostMemoryWarning(textIn(last.value, "name")))
	}
	seen, err := observe(ctx)
	if unlisted := before.UsersToAskFor(seen.Account); err == nil && len(unlisted) > 0 {
		seen.Account.Unlisted = seen.AskFor(unlisted)
	}
	list := grants.List{Decision: decision, AlwaysRemove: textsIn(last.value, "always_remove")}
	account := model.Optional[grants.Account]{Value: seen.Account, Present: err == nil}
	memory := list.Refresh(before, seen.Now, account, seen.issued(storedDecision))
	if err != nil {
		warnings = append(warnings, notRefreshedWarning(textIn(last.value, "name"), err))
	}

	refreshed := update{private: last.private}
	hasChanged := last.hasLostPrivate() || !reflect.DeepEqual(memory, before)
	if hasChanged {
		refreshed.private, err = packMemory(memory)
		if err != nil {
			return update{private: last.private}, diagnostics{unreadableMemory(err)}
		}
	}
	// These two outputs follow from the memory alone. Filling them here keeps the plan empty
	// when a holder has been found, and on state that lacks them.
	if hasChanged || tfvalue.Attribute(last.value, "user_ids").IsNull() {
		refreshed.outputs = holderOutputs(memory)
	}
	return refreshed, warnings
}

func packMemory(memory grants.Memory) ([]byte, error) {
	text, err := memory.Pack()
	return []byte(text), err
}

// memoryOf reads a list's private state. If a tool that edits state has dropped that, the outputs must do.
func memoryOf(last stored) (grants.Memory, error) {
	if !last.hasLostPrivate() {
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
	decision, _ := unpackDecision(textIn(last.value, "decision"))
	return grants.List{Decision: decision}.Relearn(memory), nil
}

// hasLostPrivate is for a list that exists, since every apply of one stores private state.
func (s stored) hasLostPrivate() bool { return len(s.private) == 0 }
