package grants

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// Guard limits how much a list of identities may change in one step.
type Guard struct {
	// Identities is who should have access now.
	Identities []string
	// AlwaysRemove is never granted, and never counted against a limit.
	AlwaysRemove              []string
	MaxRemovals, MaxAdditions model.Optional[int]
	// Approve lets a held change through if it is that change's digest.
	Approve string
}

// GuardStep is what a guard lets through, and what it holds back. Each list is sorted.
type GuardStep struct {
	Granted, HeldRemovals, HeldAdditions []string
}

// HeldChange is a short digest of exactly what waits, or "" if nothing does.
func (g GuardStep) HeldChange() string {
	if len(g.HeldRemovals)+len(g.HeldAdditions) == 0 {
		return ""
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%+q %+q", g.HeldRemovals, g.HeldAdditions))
	return hex.EncodeToString(digest[:8])
}

// First is the step that creates a guard. It accepts the list as it is.
func (g Guard) First() GuardStep { return GuardStep{Granted: g.allowed(g.Identities).Sorted()} }

// Next is the step after the one that granted these identities.
// Removals over their limit all wait, and so do additions over theirs.
func (g Guard) Next(granted []string) GuardStep {
	before, wanted := g.allowed(granted), g.allowed(g.Identities)
	next := GuardStep{
		HeldRemovals:  heldIfOverLimit(g.MaxRemovals, wanted.Missing(before.Sorted())),
		HeldAdditions: heldIfOverLimit(g.MaxAdditions, before.Missing(wanted.Sorted())),
	}
	if next.HeldChange() == model.Identity(g.Approve) {
		next = GuardStep{}
	}

	wanted.Add(next.HeldRemovals...)
	for _, identity := range next.HeldAdditions {
		delete(wanted, identity)
	}
	next.Granted = wanted.Sorted()
	return next
}

// Released returns those who waited after the last step, and whose change now goes through with no approval.
func (g Guard) Released(last GuardStep) []string {
	g.Approve = ""
	granted := model.SetOf(g.Next(last.Granted).Granted)
	added := slices.DeleteFunc(slices.Clone(last.HeldAdditions), func(identity string) bool { return !granted[identity] })
	return append(granted.Missing(g.allowed(last.HeldRemovals).Sorted()), added...)
}

// allowed leaves out AlwaysRemove.
func (g Guard) allowed(identities []string) model.Set {
	removed := identitySet(g.AlwaysRemove)
	return model.SetOf(slices.DeleteFunc(slices.Clone(identities), func(identity string) bool {
		return removed[asIdentity(identity)]
	}))
}

// heldIfOverLimit returns the changes if there are more of them than the limit allows.
func heldIfOverLimit(limit model.Optional[int], changes []string) []string {
	if isOverLimit(limit, len(changes)) {
		return changes
	}
	return nil
}
