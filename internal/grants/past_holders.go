package grants

import (
	"maps"
	"sync"

	"terraform-provider-ispring/internal/model"
)

// PastHolders is the last holder of each identity that is no longer granted, so that a handover is noticed however
// late it comes. It has no identity or login that could be read from state.
type PastHolders map[model.IdentityHash]Holder

func (p PastHolders) add(identity string, holder Holder) {
	holder.Login = ""
	p[model.HashOf(identity)] = holder
}

// withHolders gives each holder who was still to be found. The keys of owners are the account's identities.
func (p PastHolders) withHolders(
	owners func() map[string][]*model.User,
	find func(identity string) Holder,
) PastHolders {
	identityOf := sync.OnceValue(func() map[model.IdentityHash]string {
		identities := map[model.IdentityHash]string{}
		for identity := range owners() {
			identities[model.HashOf(identity)] = identity
		}
		return identities
	})
	p = maps.Clone(p)
	for hash, holder := range p {
		if holder.state() == holderIsToBeFound {
			holder = find(identityOf()[hash])
			holder.Login = ""
			p[hash] = holder
		}
	}
	return p
}

// pastHolders is like revoked, for every list.
func (c *grantChanges) pastHolders(l List) PastHolders {
	past := PastHolders{}
	maps.Copy(past, c.last.PastHolders)
	for identity, revocation := range c.last.Revoked {
		past.add(identity, revocation.Holder)
	}
	for identity := range identitySet(l.Forget) {
		delete(past, model.HashOf(identity))
	}
	for identity, grant := range c.last.Grants {
		if _, isGranted := c.grants[identity]; !isGranted {
			past.add(identity, grant.Holder)
		}
	}
	for identity := range c.grants {
		if _, wasGranted := c.last.Grants[identity]; !wasGranted {
			delete(past, model.HashOf(identity))
		}
	}
	if len(past) == 0 {
		return nil
	}
	return past
}
