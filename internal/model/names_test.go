package model

import (
	"fmt"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
)

func TestSameName(t *testing.T) {
	for pair, same := range map[[2]string]bool{
		{"AZ", "az"}: true, {"@[", "`{"}: false, {"Été", "éTÉ"}: true, {"ЯД", "яд"}: true, {"a \t b", "a\u00a0b"}: true,
		{"ab", "a b"}: false, {"ſam", "sam"}: false, {"\u212aim", "kim"}: false, {"e", "é"}: false, {"a", "a"}: true,
	} {
		want(t, SameName(pair[0], pair[1]), same)
	}
	want(t, ContainsName([]string{"a", "B"}, "b"), true)
	want(t, ContainsName([]string{"a"}, "b"), false)
}

func TestCleaning(t *testing.T) {
	want(t, CleanName(" Lefe\u0300vre\n"), "Lefèvre")
	want(t, Identity(" ÉA@Z.test "), "Éa@z.test")
	want(t, fmt.Sprint(CleanIDs([]string{"B ", "a", "b"})), "[a b]")
	want(t, CleanIDs(nil) == nil, true)
	want(t, CleanIDs([]string{}) == nil, false)
}

func TestResembles(t *testing.T) {
	for stored, resembles := range map[string]bool{
		"PILOT": true, "Pi\u200blot": true, "Pi\ufffdot": true, "P\ufffdx\ufffdt": true,
		"Pilots": false, "Ca\ufffdot": false, "Pi\ufffdon": false,
	} {
		want(t, Resembles(stored, "Pilot"), resembles)
		want(t, Flaw{Values: []string{"other", stored}}.MayHide("Pilot"), resembles)
	}
	want(t, Flaw{}.MayHide("Pilot"), true)
}

func TestFieldCodes(t *testing.T) {
	for typed, code := range map[string]string{
		"EMAIL": "EMAIL", "email": "EMAIL", "Country_ID": "COUNTRY", "Badge": "Badge",
	} {
		want(t, FieldCode(typed), code)
	}
	fields := Fields{{"badge", "lower"}, {"EMAIL", "e"}, {"BADGE", "upper"}}
	fields.Sort()
	for typed, value := range map[string]string{
		"BADGE": "upper", "badge": "lower", "Badge": "upper", "email": "e", "x": "",
	} {
		field, found := fields.Find(typed)
		want(t, field.Value, value)
		want(t, found, value != "")
	}
	want(t, fields.Value("EMAIL")+fields.Value("email"), "e")
}

func TestDates(t *testing.T) {
	for text, moment := range map[string]string{
		"2026-03-01": "2026-03-01T00:00:00Z", "2026-03-01T02:00:00+03:00": "2026-02-28T23:00:00Z",
		"2026-03-01 10:00:00": "2026-03-01T10:00:00Z", "01/03/2026": "", "0000-00-00": "", "": "",
	} {
		want(t, FormatMoment(ParseMoment(text)), moment)
	}
	start := ParseMoment("2026-03-01").Value
	want(t, ParseDeadline("2026-03-01").Value, start.Add(24*time.Hour-time.Nanosecond))
	want(t, ParseDeadline("2026-03-01T00:00:00Z").Value, start)
	want(t, ParseDeadline("0000-00-00"), Optional[time.Time]{})
	want(t, FormatDate(ParseMoment("2026-03-01T02:00:00+03:00").Value), "2026-02-28")
	want(t, Earlier(Never, start), start)
	want(t, Earlier(start, Never), start)
	want(t, ClockAt(start).IsAhead(start.Add(24*time.Hour)), false)
	want(t, ClockAt(start).IsAhead(start.Add(24*time.Hour+time.Second)), true)
}

func TestOwnersLeavesOutThoseWithNoIdentity(t *testing.T) {
	withEmail := func(email string) *User { return &User{Fields: Fields{{Code: EmailField, Value: email}}} }
	ann, again := withEmail("Ann@example.com"), withEmail("ann@example.com")
	got := IdentityFieldOf(" email").Owners([]*User{ann, withEmail(""), withEmail("no address"), again})
	assert.Equal(t, got, map[string][]*User{"ann@example.com": {ann, again}})
}
