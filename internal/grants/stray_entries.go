package grants

import (
	"math"
	"strings"

	"github.com/agnivade/levenshtein"

	"terraform-provider-ispring/internal/model"
)

// StrayEntry is an entry of always_remove that matches nobody, and is probably a mistake.
type StrayEntry struct {
	Text string
	// IsMalformed is set if it can be neither an identity nor a user ID.
	IsMalformed bool
}

// StrayEntries returns the entries that match nobody, and are malformed or new. An older one that is well formed
// may be for a user who was deleted. previous is always_remove as the last run had it.
func (l List) StrayEntries(previous []string, next Outcome) []StrayEntry {
	var strays []StrayEntry
	isOld := identitySet(previous)
	for _, entry := range identitySet(l.AlwaysRemove).Sorted() {
		_, isRevoked := next.Revoked[entry]
		_, isInLastChange := next.LastChange[entry]
		if len(next.LockOuts[entry]) > 0 || isRevoked || isInLastChange {
			continue
		}
		fault := l.Decision.Terms.IdentityField.FaultIn(entry)
		isWellFormed := fault == model.NoFault && strings.Count(entry, "@") <= 1
		isMalformed := !isWellFormed && !model.IsWellFormedID(entry)
		if isMalformed || !isOld[entry] {
			strays = append(strays, StrayEntry{entry, isMalformed})
		}
	}
	return strays
}

// NearestIdentity returns the known identity that is most like the text, or "" if none is known.
// A login is compared with the part of each email before the @.
func (l List) NearestIdentity(text string, m Memory) string {
	known := model.Set{}
	for _, user := range usersKnownTo(m, l.Decision) {
		known.Add(user.identity)
	}
	delete(known, "")

	nearest, least := "", math.MaxInt
	for _, identity := range known.Sorted() {
		compared := identity
		if !strings.Contains(text, "@") {
			compared, _, _ = strings.Cut(identity, "@")
		}
		if distance := levenshtein.ComputeDistance(text, compared); distance < least {
			nearest, least = identity, distance
		}
	}
	return nearest
}
