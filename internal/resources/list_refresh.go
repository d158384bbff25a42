package resources

import (
	"context"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/policy"
	"terraform-provider-ispring/internal/tfvalue"
)

// Observer brings a list's facts up to date. With an error, it still returns the best facts that it has.
type Observer func(ctx context.Context, known grants.Facts) (grants.Facts, error)

// refreshList puts the time, and what iSpring says of each remembered user, in private state.
// From there they reach both plans unchanged, through a saved plan too, and show in no diff.
//
// A failed read is only a warning, so that someone can still be revoked while iSpring is down.
func (observe Observer) refreshList(ctx context.Context, last stored) ([]byte, diagnostics) {
	memory, err := memoryOf(last)
	if err != nil {
		return last.private, diagnostics{unreadableMemory(err)}
	}
	var warnings diagnostics
	memory.Facts, err = observe(ctx, memory.Facts)
	if err != nil {
		warnings = append(warnings, notRefreshedWarning(textIn(last.value, "name"), err))
	}
	private, err := grants.MemoryFormat.Pack(memory)
	if err != nil {
		return last.private, diagnostics{unreadableMemory(err)}
	}
	return []byte(private), warnings
}

// memoryOf reads a list's private state. If a tool that edits state has dropped that, the grants must do.
func memoryOf(last stored) (grants.Memory, error) {
	if len(last.private) > 0 {
		return grants.MemoryFormat.Unpack(string(last.private))
	}
	memory := grants.Memory{Grants: map[string]grants.Grant{}}
	for identity, end := range tfvalue.TextMap(tfvalue.Attribute(last.value, "grants")) {
		memory.Grants[identity] = grants.Grant{End: policy.End(end)}
	}
	return memory, nil
}
