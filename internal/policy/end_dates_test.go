package policy

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
)

// endsOn adds an end date, and gives ann this value in its field.
func (s *scene) endsOn(value string, endDate DateRule) {
	s.ann.Fields = append(s.ann.Fields, model.Field{Code: endDate.Field, Value: value})
	s.EndDates = append(s.EndDates, endDate)
}

func everyone(*model.User) model.Verdict { return model.Yes }

var licence = DateRule{Field: "LICENCE"}

func TestEndDatesAsPeopleTypeThem(t *testing.T) {
	const notice = "; notice: End date that is not a date"
	const thirdOfApril, fourthOfMarch = "member 2027-04-03T23:59:59Z", "member 2027-03-04T23:59:59Z"
	for _, test := range []struct{ value, order, want string }{
		{"2027-04-03", "", thirdOfApril},
		{"\u00a02027-04-03 ", MonthFirst, thirdOfApril},
		{"2027-04-03T10:00:00+02:00", DayFirst, "member 2027-04-03T08:00:00Z"},
		{"03.04.2027", DayFirst, thirdOfApril},
		{"3. 4. 2027", DayFirst, thirdOfApril},
		{"3/4/2027", MonthFirst, fourthOfMarch},
		{"03-04-2027", MonthFirst, fourthOfMarch},
		{"9999-12-31", "", "member 9999-12-31T23:59:59Z"},
		{"2026-06-01", "", "member 2026-06-01T23:59:59Z"},
		{"2026-05-31", "", "end_date_passed: reached their LICENCE on 2026-05-31"},
		{" ", "", "no_end_date: has no LICENCE"},
		{"2027/04/03", "", thirdOfApril},
		{"2027.04.03", MonthFirst, thirdOfApril},
		{"2027-4-3", "", thirdOfApril},
		{"20271201", MonthFirst, "member 2027-12-01T23:59:59Z"},
		{"Wednesday, December 1, 2027", "", "member 2027-12-01T23:59:59Z"},
		{"2027-12-01 01:00:00+00", DayFirst, "member 2027-12-01T01:00:00Z"},
		{"3 Apr 2027", MonthFirst, thirdOfApril},
		{"03-Apr-2027", "", thirdOfApril},
		{"April 3, 2027", DayFirst, thirdOfApril},
		{"2027-04-03 00:00:00", "", thirdOfApril},
		{"2027-04-03T00:00:00", "", thirdOfApril},
		{"03.04.2027 00:00", DayFirst, thirdOfApril},
		{"4/3/2027 12:00:00\u202fAM", MonthFirst, thirdOfApril},
		{"2027-04-03T00:00:00Z", "", "member 2027-04-03T00:00:00Z"},
		{"2027-04-03 12:00:00", "", "member 2027-04-03T12:00:00Z"},
		{"25.04.2027", "", "member 2027-04-25T23:59:59Z"},
		{"04/25/2027", "", "member 2027-04-25T23:59:59Z"},
		{"05/05/2027", "", "member 2027-05-05T23:59:59Z"},
		{"03/04/2027", "",
			`no_end_date: has "03/04/2027" in LICENCE, which needs date_order to tell the day from the month` + notice},
		{"46480", "",
			`no_end_date: has "46480" in LICENCE, which looks like a spreadsheet's serial number, not a date` + notice},
		{"25.04.2027", MonthFirst,
			`no_end_date: has "25.04.2027" in LICENCE, which is not a date when date_order is "mdy"` + notice +
				"; notice: date_order is probably wrong"},
		{"30.02.2027", DayFirst, `no_end_date: has "30.02.2027" in LICENCE, which is not a date` + notice},
		{"03.04.27", DayFirst,
			`no_end_date: has "03.04.27" in LICENCE, which has a two-digit year, where four digits are needed` + notice},
		{"never", "", `no_end_date: has "never" in LICENCE, which is not a date` + notice},
	} {
		t.Run(test.value+" "+test.order, func(t *testing.T) {
			s := newScene()
			s.Trainings = nil
			s.endsOn(test.value, DateRule{Field: "LICENCE", Order: test.order})
			assert.Equal(t, s.outcome(), test.want)
		})
	}
}

func TestEndDateBesideOtherRules(t *testing.T) {
	const trained, passed = "member 2027-01-10T00:00:00Z", "end_date_passed: reached their LICENCE on 2026-01-01"
	optional := DateRule{Field: "CONTRACT", MayBeBlank: everyone}
	for name, test := range map[string]struct {
		edit func(*scene)
		want string
	}{
		"training ends first": {func(s *scene) { s.endsOn("2028-01-01", licence) }, trained},
		"the earliest date wins": {
			func(s *scene) { s.endsOn("2026-09-01", licence); s.endsOn("2026-08-01", optional) }, "member 2026-08-01T23:59:59Z",
		},
		"optional and blank": {func(s *scene) { s.endsOn("", optional) }, trained},
		"optional and no date": {
			func(s *scene) { s.endsOn("n/a", optional) },
			`no_end_date: has "n/a" in CONTRACT, which is not a date; notice: End date that is not a date`,
		},
		"an exception waives it": {
			func(s *scene) { s.endsOn("2026-01-01", licence); s.except("2026-06-05") }, "member 2026-06-05T23:59:59Z",
		},
		"a waived date is no reason": {
			func(s *scene) {
				s.endsOn("?", licence)
				s.except("2026-06-05")
				s.DeniedUserIDs = model.Set{"ann": true}
			},
			"denied: is in deny_users",
		},
		"grace does not waive it": {
			func(s *scene) { s.endsOn("2026-01-01", licence); s.GraceDays, s.ann.AddedDate = 30, "2026-05-20" }, passed,
		},
		"reasons in the order of their codes": {
			func(s *scene) { s.endsOn("", DateRule{Field: "PERMIT"}); s.endsOn("2026-01-01", licence) },
			passed + "; no_end_date: has no PERMIT",
		},
		"a field with two values": {
			func(s *scene) { s.endsOn("", optional); s.ann.Flaws = flawIn(model.FieldPart("CONTRACT")) },
			"no_end_date: has a value in CONTRACT that cannot be read; notice: End date that is not a date",
		},
		"a field that may not exist": {
			func(s *scene) {
				doubt := model.Some(model.Doubt("", "Unchecked", ""))
				s.EndDates = []DateRule{{Field: "TYPO", MayBeBlank: everyone, FieldDoubt: doubt}}
			}, "no_end_date: has no TYPO; doubt: Unchecked",
		},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			test.edit(s)
			assert.Equal(t, s.outcome(), test.want)
		})
	}
}

func TestWrongDateOrderGivesTheEarlierDay(t *testing.T) {
	const december, january = "member 2026-12-01T23:59:59Z", "end_date_passed: reached their LICENCE on 2026-01-12"
	for name, test := range map[string]struct {
		inAudience, outside []string
		want                string
	}{
		"more fit only the other order": {inAudience: []string{"25/01/2026"}, want: january},
		"as many fit each order":        {inAudience: []string{"25/01/2026", "01/25/2026"}, want: december},
		"one typo among good dates":     {inAudience: []string{"25/01/2026", "01/25/2026", "02/26/2026"}, want: december},
		"dates that say nothing":        {inAudience: []string{"25/01/2026", "2026-01-25", "05/05/2026", "?"}, want: january},
		"outside the audience":          {outside: []string{"25/01/2026"}, want: december},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			s.Trainings = nil
			s.endsOn("12/01/2026", DateRule{Field: "LICENCE", Order: MonthFirst})
			for i, value := range slices.Concat(test.inAudience, test.outside) {
				u := s.add(fmt.Sprint("u", i), "")
				u.Fields = append(u.Fields, model.Field{Code: "LICENCE", Value: value})
				if i < len(test.inAudience) {
					u.DepartmentID = s.ann.DepartmentID
				}
			}
			got := s.outcome()
			assert.Contains(t, got, test.want)
			assert.Equal(t, strings.Count(got, "notice: date_order is probably wrong") == 1, test.want == january)
		})
	}
}

func TestFewOrUnreadDatesCastNoDoubtOnTheOrder(t *testing.T) {
	for name, test := range map[string]struct {
		ambiguous   int
		status      model.Status
		wantMembers int
	}{
		"a leaver's":           {ambiguous: 50, status: model.EmploymentEnded, wantMembers: 50},
		"a leaver's among few": {ambiguous: 2, status: model.Inactive, wantMembers: 2},
		"one in eleven":        {ambiguous: 10, status: model.Active, wantMembers: 10},
		"one in ten":           {ambiguous: 9, status: model.Active, wantMembers: 0},
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			s.Trainings, s.ann.Status = nil, test.status
			s.endsOn("12/31/2019", DateRule{Field: "LICENCE", Order: DayFirst})
			for i := range test.ambiguous {
				u := s.add(fmt.Sprint("u", i), fmt.Sprint("u", i, "@example.com"))
				u.DepartmentID, u.Fields = s.ann.DepartmentID, append(u.Fields, model.Field{Code: "LICENCE", Value: "01/09/2026"})
			}
			assert.Equal(t, len(Decide(s.Account, s.Policy, today).Members), test.wantMembers)
		})
	}
}

func TestSeveralDatesThatContradictTheOrderCastDoubtOnIt(t *testing.T) {
	s := newScene()
	s.Trainings = nil
	s.endsOn("01/09/2026", DateRule{Field: "LICENCE", Order: DayFirst})
	for i := range 5 {
		u := s.add(fmt.Sprint("u", i), "")
		u.DepartmentID, u.Fields = s.ann.DepartmentID, append(u.Fields, model.Field{Code: "LICENCE", Value: "12/31/2019"})
	}
	assert.Contains(t, s.outcome(), "reached their LICENCE on 2026-01-09")
}

func TestWrongDateOrderNeverGivesTheLaterDay(t *testing.T) {
	s := newScene()
	s.Trainings = nil
	s.endsOn("01/12/2026", DateRule{Field: "LICENCE", Order: MonthFirst})
	u := s.add("u", "")
	u.DepartmentID, u.Fields = s.ann.DepartmentID, append(u.Fields, model.Field{Code: "LICENCE", Value: "25/01/2026"})
	assert.Contains(t, s.outcome(), "reached their LICENCE on 2026-01-12", "date_order is probably wrong")
}

func TestUnreadableProfileIsUncertainUnderAnEndDate(t *testing.T) {
	s := newScene()
	s.endsOn("2028-01-01", licence)
	s.ann.Flaws = flawIn(model.FieldsPart)
	assert.Equal(t, s.outcome(), unreadable)
}

func TestWhatEndsAccessIsNamed(t *testing.T) {
	for value, want := range map[string][]string{
		"2026-08-01": {"", "LICENCE"}, "2028-01-01": {"yearly", ""}, "2027-01-10T00:00:00Z": {"yearly", "LICENCE"},
		"2026-06-02": {"", ""}, // The exception lasts longer.
	} {
		s := newScene()
		s.except("2026-06-05")
		s.endsOn(value, licence)
		member := Decide(s.Account, s.Policy, today).Members[0]
		assert.Equal(t, []string{member.EndedBy.Training, member.EndedBy.Field}, want)
	}
}

func TestEvidenceShowsAnEndDate(t *testing.T) {
	evidence := func(value string, hasTraining bool) string {
		s := newScene()
		s.endsOn(value, licence)
		if !hasTraining {
			s.Trainings = nil
		}
		return s.evidence(t)
	}
	assert.Contains(t, evidence("2026-08-01", true), ",2027-01-10T00:00:00Z,LICENCE ends access at 2026-08-01T23:59:59Z\n")
	assert.Contains(t, evidence("2026-08-01", false), ",2026-08-01T23:59:59Z,LICENCE ends access at")
	assert.Contains(t, evidence("2026-01-01", true), ",false,", ",reached their LICENCE on 2026-01-01\n")
}
