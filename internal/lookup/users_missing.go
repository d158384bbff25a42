package lookup

import (
	"regexp"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// An entry that matches no user is taken to be for someone who is gone. This file finds the other causes.

// couldBe says whether an entry could be the ID, login or email of one user. It is wide, because a deleted user's odd
// login must not fail a plan. It refuses what shows a file that was split wrongly: line ends, separators and quotes.
var couldBe = map[string]func(string) bool{
	"id":    regexp.MustCompile(`^[^\pC\pZ,;"]+$`).MatchString,
	"login": regexp.MustCompile(`^[^\pC\p{Zl}\p{Zp},;"]+$`).MatchString,
	"email": model.IsEmail,
}

// RefuseMalformedEntry reports an entry that matches nobody, and could not be anyone's.
func (ix *Users) RefuseMalformedEntry(key Key, findings *model.Findings) {
	attribute, entry := key.attributes[0], strings.TrimSpace(model.WithoutInvisible(key.value))
	var why string
	switch {
	case model.IsGarbled(entry) || !couldBe[attribute](entry):
		why = "is not one single " + attribute
	case attribute == "id" && len(ix.find(entry, "login", "email").loose) > 0:
		why = "is a login or an email, and not an ID"
	default:
		return
	}
	if near := ix.NearMisses(key); len(near) > 0 {
		why += ", and may be meant for " + near[0].User.Label()
	}
	findings.AddCase(model.Error(key.argument, "Entry that could be nobody's",
		"ignore_missing is for people who are gone, but these entries could not name anyone. Write one person in "+
			"each. If they come from a file, check its line ends, separators, quotes and header."), key.value, why)
}

// DoubtAbsence doubts that the user whom a key names is gone, while someone's ID, login or email may be the wanted one.
func (ix *Users) DoubtAbsence(key Key, findings *model.Findings) {
	doubt := model.Doubt(key.argument, "The user may be there after all",
		"These entries match nobody, but each may be meant for a user who is there. Correct the entry, or the profile.")
	for _, near := range ix.NearMisses(key) {
		findings.AddCase(doubt, key.value, near.User.Label()+" "+near.String())
	}
	for _, u := range ix.withDamagedName() {
		for _, attribute := range key.attributes {
			name := userType.keys[attribute](u)
			flaw, isHidden := u.FieldFlaw(attribute)
			mayBeGarbled := model.IsGarbled(name) && model.Resembles(name, key.value)
			if mayBeGarbled || (attribute != "id" && isHidden && flaw.MayHide(key.value)) {
				findings.AddCase(doubt, key.value, "the "+attribute+" of "+u.Label()+" has something that cannot be read")
			}
		}
	}
}
