package grants

import (
	"cmp"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

// Expiry is a grant whose end is within the policy's warn_days.
type Expiry struct {
	Identity string
	policy.Contact
	End     policy.End
	EndedBy policy.EndedBy
}

// expiring is by the holder's ID, or by identity if that is not known. Of a user's two grants, it has the first to end.
func (r report) expiring(clock *model.Clock) map[string]Expiry {
	expiring := map[string]Expiry{}
	for identity, grant := range r.next.Grants {
		if !grant.End.IsWithin(r.terms.WarnDays, clock) {
			continue
		}
		expiry := Expiry{identity, grant.Contact, grant.End, grant.EndedBy}
		if person := r.users.judged[grant.UserID]; person != nil && person.Status == model.Active {
			expiry.Contact = person.Contact // A grant that waits has an older one.
		}
		key := cmp.Or(grant.UserID, identity)
		other, hasOther := expiring[key]
		if !hasOther || cmp.Or(expiry.End.Time().Compare(other.End.Time()), cmp.Compare(identity, other.Identity)) < 0 {
			expiring[key] = expiry
		}
	}
	return expiring
}
