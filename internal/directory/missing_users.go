package directory

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// An entry that matches no user is taken to be for someone who is gone. This file finds the other causes.

// entryShapes matches what the ID, login or email of one user could be. It is wide, because a deleted user's odd
// login must not fail a plan. It refuses what shows a file that was split wrongly: line ends, separators and quotes.
var entryShapes = map[string]*regexp.Regexp{
	"id":    regexp.MustCompile(`^[^\pC\pZ,;"]+$`),
	"login": regexp.MustCompile(`^[^\pC\p{Zl}\p{Zp},;"]+$`),
	"email": regexp.MustCompile(`^[^\pC\pZ,;:"<>@]+@[\pL\pM\pN_.-]+$`),
}

// refuseMalformedEntry reports an entry that matches nobody, and could not be anyone's.
func (r *Read) refuseMalformedEntry(key Key, users *userIndex) {
	attribute, entry := key.attributes[0], strings.TrimSpace(model.WithoutInvisible(key.value))
	var why string
	switch {
	case model.IsGarbled(entry) || !entryShapes[attribute].MatchString(entry):
		why = "is not one single " + attribute
	case attribute == "id" && len(users.find(entry, "login", "email").loose) > 0:
		why = "is a login or an email, and not an ID"
	default:
		return
	}
	r.Findings.AddCase(model.Error(key.argument, "Entry that could be nobody's",
		"ignore_missing is for people who are gone, but these entries could not name anyone. Write one person in "+
			"each. If they come from a file, check its line ends, separators, quotes and header."), key.value, why)
}

// isHardToType reports whether a name has a character that cannot be read or seen.
func isHardToType(name string) bool {
	return model.IsGarbled(name) || strings.ContainsFunc(name, model.IsInvisible)
}

// doubtUnreadableNames doubts that a user is missing while someone's login or email may be the wanted one.
func (r *Read) doubtUnreadableNames(key Key, damaged []*model.User) {
	for _, attribute := range slices.DeleteFunc(slices.Clone(key.attributes), func(a string) bool { return a == "id" }) {
		for _, u := range damaged {
			name := userKind.keys[attribute](u)
			flaw, hidden := u.FieldFlaw(attribute)
			if (isHardToType(name) && model.Resembles(name, key.value)) || (hidden && flaw.MayHide(key.value)) {
				r.Findings.AddUserCase(model.Doubt(key.argument, "The user may be there after all", fmt.Sprintf(
					"Nobody has the %s, but it may belong to one of these users. Retype it in iSpring.", key)),
					u, "the "+attribute+" has something that cannot be seen or read")
			}
		}
	}
}
