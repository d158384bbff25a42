package directory

import (
	"context"
	"fmt"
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

// refuseMalformedEntry reports an entry that matches nobody, and could not be anyone's.
func (r *Read) refuseMalformedEntry(key Key, users *userIndex) {
	attribute, entry := key.attributes[0], strings.TrimSpace(model.WithoutInvisible(key.value))
	var why string
	switch {
	case model.IsGarbled(entry) || !couldBe[attribute](entry):
		why = "is not one single " + attribute
	case attribute == "id" && len(users.find(entry, "login", "email").loose) > 0:
		why = "is a login or an email, and not an ID"
	default:
		return
	}
	if near := users.nearMisses(key); len(near) > 0 {
		why += ", and may be meant for " + near[0].User.Label()
	}
	r.Findings.AddCase(model.Error(key.argument, "Entry that could be nobody's",
		"ignore_missing is for people who are gone, but these entries could not name anyone. Write one person in "+
			"each. If they come from a file, check its line ends, separators, quotes and header."), key.value, why)
}

// doubtAbsence doubts that the user whom a key names is gone, while someone's ID, login or email may be the wanted one.
func (r *Read) doubtAbsence(key Key, users *userIndex) {
	doubt := model.Doubt(key.argument, "The user may be there after all", fmt.Sprintf(
		"Nobody has the %s, but it may be meant for one of these users. Correct the entry, or the profile.", key))
	for _, near := range users.nearMisses(key) {
		r.Findings.AddUserCase(doubt, near.User, near.String())
	}
	for _, u := range users.damaged {
		for _, attribute := range key.attributes {
			name := userKind.keys[attribute](u)
			flaw, isHidden := u.FieldFlaw(attribute)
			mayBeGarbled := model.IsGarbled(name) && model.Resembles(name, key.value)
			if mayBeGarbled || (attribute != "id" && isHidden && flaw.MayHide(key.value)) {
				r.Findings.AddUserCase(doubt, u, "the "+attribute+" has something that cannot be read")
			}
		}
	}
}

// DoubtAbsentID is doubtAbsence for an ID that the caller has found to be nobody's.
func (r *Read) DoubtAbsentID(ctx context.Context, argument, id string) error {
	everyone, err := r.loadEveryone(ctx)
	if err == nil {
		r.doubtAbsence(KeyOf("id", id).in(argument), everyone)
	}
	return err
}
