package training

import (
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/model"
)

var (
	today = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)
	ann   = &model.User{ID: "ann"}
)

// dated reads a date. Other text becomes a flaw in the part.
func dated(text string, part model.Part) (model.Optional[time.Time], model.Flaws) {
	date := model.ParseMoment(text)
	if text != "" && !date.Present {
		return date, model.Flaws{{Part: part, Detail: text}}
	}
	return date, nil
}

// course has Ann's results, each written as "status date".
func course(title string, rows ...string) model.Transcript {
	results := make([]*model.Result, len(rows))
	for i, row := range rows {
		status, date, _ := strings.Cut(row, " ")
		results[i] = &model.Result{Status: status}
		results[i].CompletedAt, results[i].Flaws = dated(date, model.CompletedPart)
	}
	return model.Transcript{Title: title, Results: map[string][]*model.Result{"ann": results}}
}

// certified has Ann's certificates for Fire, each written as "issued expires".
func certified(rows ...string) []model.Transcript {
	held := make([]model.Certificate, len(rows))
	for i, row := range rows {
		issued, expires, _ := strings.Cut(row, " ")
		issuedAt, issueFlaws := dated(issued, model.IssuedPart)
		expiresAt, expiryFlaws := dated(expires, model.ExpiryPart)
		held[i] = model.Certificate{
			IssuedAt: issuedAt, ExpiresAt: expiresAt, Flaws: slices.Concat(issueFlaws, expiryFlaws), DatesWithheld: row == "",
		}
	}
	return []model.Transcript{{Title: "Fire", Certificates: map[string][]model.Certificate{"ann": held}}}
}

func basics(rows ...string) []model.Transcript { return []model.Transcript{course("Basics", rows...)} }

func track(parts ...model.Transcript) []model.Transcript {
	return []model.Transcript{{Title: "Track", Parts: parts}}
}

// outcome gives the verdict, the description, and any date that could not be read.
func outcome(c Checker) string {
	c.Clock = model.ClockAt(today)
	p := c.Best(c.RecordsOf(ann.ID))
	var findings model.Findings
	findings.AddVerdict(p.Verdict, ann)
	verdict := "no"
	for _, problem := range findings.All() {
		verdict = problem.Title
	}
	if p.IsYes() {
		verdict = "yes"
	}
	if p.IsYes() && !p.Until.Equal(model.Never) {
		verdict += " until " + model.FormatMoment(model.Some(p.Until))
	}
	if p.UnreadableDate.Detail != "" {
		verdict += " (" + p.UnreadableDate.Detail + ")"
	}
	return verdict + ": " + c.Describe(p)
}

func TestWhatCounts(t *testing.T) {
	const needsDate = " with no date that can be read, and this training needs one"
	march := model.ParseMoment("2026-03-01")
	passedA, passedB := course("A", "passed 2026-05-20"), course("B", "passed 2026-05-10")
	ownRows := func(rows []string, parts ...model.Transcript) []model.Transcript {
		t := course("Track", rows...)
		t.UncountedParts = parts
		return []model.Transcript{t}
	}

	for _, test := range []struct {
		Requirement
		want string
	}{
		{Requirement{Passes: basics("passed")}, "yes: passed Basics"},
		{Requirement{Passes: basics("passed ?")}, "yes (?): passed Basics"},
		{Requirement{Passes: basics("passed ?", "passed 2026-01-10")}, "yes: passed Basics on 2026-01-10"},
		{Requirement{Passes: append(basics(), course("B"))}, "no: has not passed Basics or B"},
		{Requirement{Passes: basics("Failed ?")}, "no: has not passed Basics: the result is failed"},
		{Requirement{Passes: basics("")}, "no: has not passed Basics: the result is blank"},
		{Requirement{Passes: basics("failed", "in_progress")}, "no: has not passed Basics: the result is in_progress"},
		{Requirement{Passes: basics("in_progress", "failed")}, "no: has not passed Basics: the result is in_progress"},
		{
			Requirement{Passes: basics("exempt 2026-01-10")},
			"Unknown result status: has not passed Basics: the result is exempt",
		},
		{Requirement{Passes: basics("exempt 2026-01-10"), Since: march}, "no: has not passed Basics: the result is exempt"},
		{Requirement{Passes: basics("exempt"), Statuses: []string{"exempt"}}, "yes: passed Basics"},
		{Requirement{Passes: []model.Transcript{course("A", "passed"), course("B", "passed")}}, "yes: passed A"},

		{Requirement{Passes: basics("passed 2026-06-02T12:00:00Z")}, "yes: passed Basics on 2026-06-02"},
		{
			Requirement{Passes: basics("passed 2026-06-02T12:00:01Z")},
			"no: passed Basics on 2026-06-02, which is in the future and does not count",
		},
		{Requirement{Passes: basics("passed 2026-03-01"), Since: march}, "yes: passed Basics on 2026-03-01"},
		{
			Requirement{Passes: basics("passed 2026-02-28T23:59:59Z"), Since: march},
			"no: passed Basics on 2026-02-28, which is before 2026-03-01",
		},
		{
			Requirement{Passes: basics("passed 2026-05-31T12:00:01Z"), ValidForDays: 1},
			"yes until 2026-06-01T12:00:01Z: passed Basics on 2026-05-31",
		},
		{
			Requirement{Passes: basics("passed 2026-05-31T12:00:00Z"), ValidForDays: 1},
			"no: passed Basics on 2026-05-31, which lapsed on 2026-06-01",
		},
		{Requirement{Passes: basics("passed"), ValidForDays: 1}, "no: passed Basics" + needsDate},
		{Requirement{Passes: basics("passed"), Since: march}, "no: passed Basics" + needsDate},
		{Requirement{Passes: basics("passed ?"), Since: march}, "Unreadable value (?): passed Basics" + needsDate},
		{
			Requirement{Passes: basics("passed 2026-05-20", "passed ?", "passed 2026-05-10"), ValidForDays: 30},
			"yes until 2026-06-19T00:00:00Z (?): passed Basics on 2026-05-20",
		},

		{
			Requirement{Passes: track(passedA, passedB), ValidForDays: 30},
			"yes until 2026-06-09T00:00:00Z: passed B (in Track) on 2026-05-10",
		},
		{Requirement{Passes: track(course("A"), course("B"), passedA)}, "no: has not passed A (in Track)"},
		{Requirement{Passes: track(course("A", "passed"), course("B", "passed ?"))}, "yes (?): passed A (in Track)"},
		{Requirement{Passes: track(course("A", "passed ?"), passedB)}, "yes (?): passed A (in Track)"},
		{Requirement{Passes: track(track(passedB)[0], passedA)}, "yes: passed B (in Track) on 2026-05-10"},
		{Requirement{Passes: ownRows(nil, passedA, course("B"))}, "no: has not passed Track"},
		{Requirement{Passes: ownRows([]string{"failed"}, passedA)}, "no: has not passed Track: the result is failed"},
		{
			Requirement{Passes: ownRows(nil, passedA)},
			"no: passed every course of Track, but has no result for the track itself. " +
				"Others have one, so only the track's own results count",
		},

		{Requirement{Certificates: certified()}, "no: has no certificate for Fire"},
		{Requirement{Certificates: certified(), Passes: basics()}, "no: has no pass or certificate for Basics"},
		{Requirement{Certificates: certified("2020-01-01")}, "yes: got a certificate for Fire on 2020-01-01"},
		{Requirement{Certificates: certified("?")}, "yes (?): got a certificate for Fire"},
		{
			Requirement{Certificates: certified(" 2026-06-01T12:00:01Z"), Passes: basics("failed")},
			"yes until 2026-06-01T12:00:01Z: got a certificate for Fire",
		},
		{
			Requirement{Certificates: certified(" 2026-06-01T12:00:00Z")},
			"no: got a certificate for Fire, which lapsed on 2026-06-01",
		},
		{
			Requirement{Certificates: certified("2026-05-20 2026-06-10", "2026-05-10 2030-01-01"), ValidForDays: 30},
			"yes until 2026-06-10T00:00:00Z: got a certificate for Fire on 2026-05-20",
		},
		{
			Requirement{Certificates: certified("")},
			"no: got a certificate for Fire with no date of issue or expiry, so it may have expired",
		},
		{Requirement{Certificates: certified(" ?")}, "Unreadable value (?): got a certificate for Fire" + needsDate},
		{
			Requirement{Certificates: certified("2020-01-01 ?"), Since: march},
			"no: got a certificate for Fire on 2020-01-01, which is before 2026-03-01",
		},
	} {
		if got := outcome(Checker{Requirement: test.Requirement}); got != test.want {
			t.Errorf("got  %s\nwant %s", got, test.want)
		}
	}
}

func TestWhatAJudgeDoubts(t *testing.T) {
	doubt := model.Doubt("", "doubted", "")
	hides := func(model.Transcript) model.Verdict { return model.Unsure(doubt, "") }
	exempt := map[string]model.Problem{"exempt": doubt}
	gap := []model.Transcript{{Gap: &doubt}}
	for i, test := range []struct {
		Checker
		want string
	}{
		{
			Checker{Requirement: Requirement{Passes: basics("passed"), ValidForDays: 1}, DoubtsUndated: true},
			"Pass with no date",
		},
		{
			Checker{Requirement: Requirement{Passes: basics("passed ?"), ValidForDays: 1}, DoubtsUndated: true},
			"Unreadable value (?)",
		},
		{Checker{Requirement: Requirement{Passes: basics("passed")}, DoubtsUndated: true}, "yes"},
		{Checker{Requirement: Requirement{Certificates: certified("")}, DoubtsUndated: true}, "Certificate with no dates"},
		{Checker{Requirement: Requirement{Certificates: certified("", "2020-01-01")}, DoubtsUndated: true}, "yes"},
		{Checker{Requirement: Requirement{Passes: basics()}, MayHideResults: hides}, "doubted"},
		{Checker{Requirement: Requirement{Passes: basics("failed")}, MayHideResults: hides}, "no"},
		{
			Checker{Requirement: Requirement{Passes: basics("Exempt"), Statuses: []string{"x"}}, DoubtedStatuses: exempt},
			"doubted",
		},
		{
			Checker{Requirement: Requirement{Passes: basics("exempt"), Statuses: []string{"exempt"}}, DoubtedStatuses: exempt},
			"yes",
		},
		{Checker{Requirement: Requirement{Passes: gap}}, "doubted"},
		{Checker{Requirement: Requirement{Passes: append(basics("failed"), gap...)}}, "doubted"},
		{Checker{Requirement: Requirement{Certificates: gap}}, "doubted"},
		{Checker{Requirement: Requirement{Passes: track(gap[0], course("A", "passed"))}}, "doubted"},
		{Checker{Requirement: Requirement{Passes: track(gap[0], course("A", "failed"))}}, "no"},
	} {
		if got, _, _ := strings.Cut(outcome(test.Checker), ":"); got != test.want {
			t.Errorf("case %d: got %s, want %s", i, got, test.want)
		}
	}
}
