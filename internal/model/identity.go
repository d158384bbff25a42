package model

import (
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"strings"
	"unicode"
)

// IdentityField is the code of the profile field that names a person in other systems.
type IdentityField string

// IdentityFieldOf takes a code as someone typed it.
func IdentityFieldOf(typed string) IdentityField { return IdentityField(FieldCode(CleanName(typed))) }

// IdentityFault is why a value cannot stand for a person in another system.
type IdentityFault string

// The faults. A decision stores these words.
const (
	NoFault            IdentityFault = ""
	BlankIdentity      IdentityFault = "blank"
	UnfitCharacter     IdentityFault = "unfit_character"
	NotOneEmail        IdentityFault = "not_one_email"
	UnreadableIdentity IdentityFault = "unreadable"
)

// Written returns what the user has in the field, spelt as an identity. It may not be usable.
func (f IdentityField) Written(u *User) string {
	field, _ := u.Fields.Find(string(f))
	return Identity(field.Value)
}

// Of returns the user's identity, or "" and the reason why they have no usable one.
func (f IdentityField) Of(u *User) (string, IdentityFault) {
	if _, found := u.FieldFlaw(string(f)); found {
		return "", UnreadableIdentity
	}
	identity := f.Written(u)
	if fault := f.FaultIn(identity); fault != NoFault {
		return "", fault
	}
	return identity, NoFault
}

// FaultIn says whether a user could have this identity in the field.
func (f IdentityField) FaultIn(identity string) IdentityFault {
	switch {
	case identity == "":
		return BlankIdentity
	case strings.ContainsFunc(identity, isUnfit) || IsGarbled(identity):
		return UnfitCharacter
	case f == EmailField && !IsEmail(identity):
		return NotOneEmail
	}
	return NoFault
}

func isUnfit(c rune) bool { return unicode.IsSpace(c) || !unicode.IsGraphic(c) || IsInvisible(c) }

// Claimants returns the users who have each identity, or may have it: a field that came with several values
// claims them all.
func (f IdentityField) Claimants(users []*User) map[string][]*User {
	claimants := make(map[string][]*User, len(users))
	for _, u := range users {
		flaw, _ := u.FieldFlaw(string(f))
		for _, value := range append([]string{f.Written(u)}, flaw.Values...) {
			identity := Identity(value)
			claimants[identity] = append(claimants[identity], u)
		}
	}
	delete(claimants, "")
	return claimants
}

// Owners returns the users who certainly have each usable identity.
func (f IdentityField) Owners(users []*User) map[string][]*User {
	owners := map[string][]*User{}
	for _, u := range users {
		if identity, fault := f.Of(u); fault == NoFault {
			owners[identity] = append(owners[identity], u)
		}
	}
	return owners
}

// Describe completes a sentence about a user whose identity has this fault.
func (f IdentityField) Describe(fault IdentityFault) string {
	switch fault {
	case UnfitCharacter:
		return "has a space, or a character that cannot be seen or read, in their " + f.Noun()
	case NotOneEmail:
		return "has something other than one email in the email field"
	case UnreadableIdentity:
		return "has a value in their " + f.Noun() + " that cannot be read"
	default:
		return "has no " + f.Noun()
	}
}

// Noun is the field's name in a sentence.
func (f IdentityField) Noun() string {
	if f == EmailField {
		return "email"
	}
	return string(f)
}

// IdentityHash stands for an identity that must be recognised, but need not be shown.
type IdentityHash string

// HashOf is in stored state, so it must not change.
func HashOf(identity string) IdentityHash {
	digest := sha256.Sum256([]byte(identity))
	return IdentityHash(hex.EncodeToString(digest[:12]))
}

var userIDShape = regexp.MustCompile(`^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$`)

// IsWellFormedID reports whether a cleaned text has the shape of iSpring's IDs.
func IsWellFormedID(text string) bool { return userIDShape.MatchString(text) }
