package grants

import (
	"maps"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/packed"
	"terraform-provider-ispring/internal/policy"
)

// Memory is what an access list carries from one run to the next.
type Memory struct {
	// Grants is who has access, and Revoked who has had it, by identity.
	Grants      map[string]Grant      `json:"grants"`
	Revoked     map[string]Revocation `json:"revoked,omitempty"`
	PastHolders PastHolders           `json:"past_holders,omitempty"`
	// Waiting is the batches that are held, oldest first.
	Waiting []Batch `json:"waiting"`
	// LastChange has a reason for each identity whose access the last change touched.
	LastChange map[string]string `json:"last_change"`

	// SpentCodes is every code that was given out or approved. This list gives none of them out again.
	SpentCodes []string `json:"spent_codes"`
	// Salt goes into new codes, so that no other list has the same ones, even if it has the same name.
	Salt string `json:"salt"`

	// LockOuts is for the entries of always_remove, and Denials for those of the policy's deny_users.
	LockOuts LockOuts `json:"lock_outs,omitempty"`
	Denials  LockOuts `json:"denials,omitempty"`

	Passes StoredPasses `json:"stored_passes,omitempty"`
	Ends   StoredEnds   `json:"stored_ends,omitempty"`

	Observed Observed `json:"facts"`
}

// Holder is the user to whom an identity is, or was last, granted. UserID and WasNotFound store one of three states.
type Holder struct {
	UserID      string `json:"id"`
	Login       string `json:"login,omitempty"`
	WasNotFound bool   `json:"unknown,omitempty"`
}

type holderState int

const (
	holderIsKnown holderState = iota
	// holderIsToBeFound is for access from before the list, until a decision or a refresh names its user.
	holderIsToBeFound
	// holderWasNotFound means that a refresh found no user with the identity. One who gets it later may be a stranger.
	holderWasNotFound
)

func (h Holder) state() holderState {
	switch {
	case h.UserID != "":
		return holderIsKnown
	case h.WasNotFound:
		return holderWasNotFound
	}
	return holderIsToBeFound
}

// Grant is one identity's access.
type Grant struct {
	Holder
	End policy.End `json:"end"`
	// EndedBy, Contact and DepartmentID are from when the holder was last a member.
	EndedBy policy.EndedBy `json:"ended_by,omitzero"`
	policy.Contact
	DepartmentID string `json:"department,omitempty"`
	// IsInherited is set for access from before the list, until its holder is a member.
	IsInherited bool `json:"inherited,omitempty"`
}

// Revocation is access that has gone, and why it went.
type Revocation struct {
	Holder
	// Name is as in the grant.
	Name   string `json:"name,omitempty"`
	Reason string `json:"why"`
}

func holderOf(person *policy.Person) Holder {
	return Holder{UserID: person.UserID, Login: person.Login}
}

func grantTo(member *policy.Judgement) Grant {
	return Grant{
		Holder: holderOf(member.Person), End: member.End, EndedBy: member.EndedBy, Contact: member.Contact,
		DepartmentID: member.DepartmentID,
	}
}

// isShortenedBy reports whether this end would take access away. Inherited access has no end of its own to lose.
func (g Grant) isShortenedBy(end policy.End) bool {
	if g.IsInherited && g.End == policy.Never {
		return false
	}
	return end.IsBefore(g.End)
}

// isByException reports whether an exception set the end. A grant with no login is too old to say what did.
func (g Grant) isByException() bool {
	return g.End != policy.Never && g.EndedBy == policy.EndedBy{} && g.Login != "" && !g.IsInherited
}

// waitingHolders returns the IDs of the users who would lose access by a change that waits.
func (m Memory) waitingHolders() model.Set {
	ids := model.Set{}
	for _, batch := range m.Waiting {
		if batch.Kind == Rename {
			continue
		}
		for _, identity := range batch.Identities() {
			ids.Add(m.Grants[identity].UserID)
		}
	}
	return ids
}

// UserIDs returns the holder of each granted or revoked identity, where that is known.
func (m Memory) UserIDs() map[string]string {
	ids := make(map[string]string, len(m.Grants)+len(m.Revoked))
	for identity, grant := range m.Grants {
		ids[identity] = grant.UserID
	}
	for identity, revocation := range m.Revoked {
		ids[identity] = revocation.UserID
	}
	maps.DeleteFunc(ids, func(_, id string) bool { return id == "" })
	return ids
}

// withHolders returns a copy in which find has given each holder that was still to be found.
func (m Memory) withHolders(find func(identity string) Holder) Memory {
	m.Grants, m.Revoked = maps.Clone(m.Grants), maps.Clone(m.Revoked)
	for identity, grant := range m.Grants {
		if grant.state() == holderIsToBeFound {
			grant.Holder, grant.IsInherited = find(identity), true
			m.Grants[identity] = grant
		}
	}
	for identity, revocation := range m.Revoked {
		if revocation.state() == holderIsToBeFound {
			revocation.Holder = find(identity)
			m.Revoked[identity] = revocation
		}
	}
	return m
}

// A release reads the memory of every earlier one, and refuses a later version. It would drop the keys that it does not
// know, so any new key needs a new version.
var memoryFormat = packed.Format[storedMemory]{Kind: "ispring-list", Version: 6, OlderVersions: olderVersions}

// Pack gives what is stored in state.
func (m Memory) Pack() (string, error) { return memoryFormat.Pack(storedMemory{Memory: m}) }
