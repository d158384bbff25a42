package grants

import (
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/packed"
	"terraform-provider-ispring/internal/policy"
)

// MemoryFormat turns a Memory into what is stored in state. Every later release must read this version.
var MemoryFormat = packed.Format[Memory]{Kind: "ispring-list", Version: 1}

// Memory is what an access list carries from one run to the next.
type Memory struct {
	// Grants is who has access, by identity.
	Grants map[string]Grant `json:"grants"`
	// Waiting is the batches that are held, oldest first.
	Waiting []Batch `json:"waiting"`
	// LastChange has a reason for each identity that the last change added, removed or renamed.
	LastChange map[string]string `json:"last_change"`

	// SpentCodes is every code that was given out or approved. None is given out again.
	SpentCodes []string `json:"spent_codes"`
	// Salt goes into new codes, so that no other list has the same ones, even if it has the same name.
	Salt string `json:"salt"`

	Facts Facts `json:"facts"`
}

// Grant is one identity's access.
type Grant struct {
	// UserID is "" for access from before the list, until a decision names its user.
	UserID string     `json:"id"`
	End    policy.End `json:"end"`
}

// Facts is what the last refresh found. A plan may read neither the clock nor iSpring, and so goes by these.
type Facts struct {
	// Now is zero before the first refresh.
	Now time.Time `json:"now"`
	// Users has an entry for each member and each holder of a grant, by ID. A refresh fills them in.
	Users map[string]UserFacts `json:"users"`
}

// UserFacts is what a refresh found of one user. The zero value says that none has looked yet.
type UserFacts struct {
	IsMissing  bool         `json:"missing,omitempty"`
	Status     model.Status `json:"status,omitempty"`
	Department string       `json:"department,omitempty"`
}

// MissesAll reports whether the refresh looked for some of these members, and found none of them.
func (f Facts) MissesAll(members []policy.Member) bool {
	anyMissing := false
	for _, member := range members {
		user := f.Users[member.UserID]
		if user.Status != "" {
			return false
		}
		anyMissing = anyMissing || user.IsMissing
	}
	return anyMissing
}

// Inherit returns the memory of a list that takes over access which was granted without it.
func Inherit(identities []string) Memory {
	memory := Memory{Grants: map[string]Grant{}}
	for _, identity := range identities {
		memory.Grants[model.Identity(identity)] = Grant{End: policy.Never}
	}
	return memory
}
