package lookup

import (
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

// FindUser returns the one user whom a key names. With ignoreMissing, it returns nil for one who is absent.
func (ix *Users) FindUser(key Key, ignoreMissing bool, findings *model.Findings) (*model.User, error) {
	found := ix.match(key)

	// An ID is unique, so nothing that the list lacks can change a match on it.
	if best := found.best(); len(best) != 1 || best[0].ID != model.CleanID(key.value) {
		findings.Add(ix.Doubts...)
	}
	switch {
	case len(found.loose) == 0 && ignoreMissing:
		ix.DoubtAbsence(key, findings)
		ix.RefuseMalformedEntry(key, findings)
		return nil, nil
	case len(found.exact) == 1 && len(found.loose) > 1:
		findings.Add(model.Doubt(key.argument, "Users that differ only in case", fmt.Sprintf(
			"One user has exactly the %s, but other systems may take these for the same person:\n\n%s\n\n"+
				"Choose one by id, or correct the profiles.", key, ix.labels(found.loose))))
	case len(found.loose) > 0:
		for _, near := range ix.NearMisses(key) {
			findings.AddUserCase(NearMatchDoubt(key.argument), near.User, near.String())
		}
	}
	user, err := ix.only(found.best(), key)
	if problem, isProblem := errors.AsType[model.Problem](err); isProblem {
		problem.Detail += ix.NearMissHint(key)
		return nil, problem
	}
	return user, err
}

// preferCurrentUser keeps one user of those who have the same email, unless several of them have not left.
func preferCurrentUser(all []*model.User) []*model.User {
	isFormerSelf := func(u *model.User) bool {
		return u.Status.HasLeft() && u.Email() != "" && slices.ContainsFunc(all, func(other *model.User) bool {
			// If all have left, the choice decides nothing. Failing instead would stop the plan that revokes them.
			return other.LowerCaseEmail() == u.LowerCaseEmail() && (!other.Status.HasLeft() || other.ID < u.ID)
		})
	}
	return slices.DeleteFunc(slices.Clone(all), isFormerSelf)
}

// NearMatchDoubt is about a near miss beside a real match.
func NearMatchDoubt(argument string) model.Problem {
	return model.Doubt(argument, "Nearly matching user",
		"These users were left out. They have a login or an email that is not the wanted one, but reads the same. "+
			"Correct their profiles, or name the user whom you want by ID.")
}

// Matching returns the users whom a key names, in any case.
func (ix *Users) Matching(key Key) []*model.User { return ix.match(key).loose }

// Candidates is like Matching, but may pass over the closed account of a rehire; see UserKey.
func (ix *Users) Candidates(key Key) []*model.User {
	if key.prefersCurrentUser {
		return preferCurrentUser(ix.Matching(key))
	}
	return ix.Matching(key)
}

// HasExactly reports whether a user has the key's value just as it is written.
func (ix *Users) HasExactly(key Key) bool { return len(ix.match(key).exact) > 0 }
