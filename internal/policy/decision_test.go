package policy

import (
	"fmt"
	"io/fs"
	"os"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// judgeAll does what a list does with a decision, if it has stored nothing.
func judgeAll(d Decision) []*Judgement {
	judge := NewJudge(d.Terms)
	var judgements []*Judgement
	for _, person := range d.People {
		judgements = append(judgements, judge.Assess(person, d.AsOf))
	}
	return judgements
}

func TestPackedDecisionIsJudgedAsThePolicyJudgedIt(t *testing.T) {
	type outcome struct {
		End        End
		EndedBy    EndedBy
		IsExpiring bool
		Why        string
	}
	outcomes := func(judgements []*Judgement) (map[string]outcome, string) {
		byID, evidence := map[string]outcome{}, []Evidence{}
		for _, d := range judgements {
			byID[d.UserID] = outcome{d.End, d.EndedBy, d.IsExpiring, d.Why()}
			evidence = append(evidence, d.Evidence())
		}
		return byID, EvidenceCSV(evidence)
	}
	rapid.Check(t, func(t *rapid.T) {
		account := drawAccount(t)
		p := drawPolicy(t, account)
		p.IncludeEvidence = true
		report := Decide(account, p, drawNow(t))
		text, _ := report.Decision.Pack()
		decision, err := UnpackDecision(text)
		got, gotEvidence := outcomes(judgeAll(decision))
		want, wantEvidence := outcomes(append(report.Members, report.Refused...))
		if diff := cmp.Diff(want, got) + cmp.Diff(wantEvidence, gotEvidence); err != nil || diff != "" {
			t.Fatal(err, diff)
		}
	})
}

func TestDecisionChangesOnlyWhenSomethingDecidesDifferently(t *testing.T) {
	s := newScene()
	packedOn := func(day string) string {
		text, err := Decide(s.Account, s.Policy, model.ParseMoment(day).Value).Decision.Pack()
		assert.Equal(t, err, nil)
		return text
	}
	quiet, expiring, lapsed := packedOn("2026-06-01"), packedOn("2026-12-11"), packedOn("2027-01-10")
	assert.Equal(t, packedOn("2026-12-10T23:59:59Z"), quiet)
	assert.Equal(t, packedOn("2027-01-09T23:59:59Z"), expiring)
	assert.Equal(t, packedOn("2030-01-01"), lapsed)
	assert.Equal(t, len(model.SetOf([]string{quiet, expiring, lapsed})), 3)

	s.results("in_progress", "", "passed", "2026-01-10", "failed", "2026-05-01")
	assert.Equal(t, packedOn("2026-06-01"), quiet)
}

func TestMomentThatChangesNothingLeavesTheDecision(t *testing.T) {
	for name, edit := range map[string]func(*scene){
		"a grace that was not needed": func(s *scene) { s.GraceDays, s.ann.AddedDate = 30, "2026-05-20" },
		"last year's pass":            func(s *scene) { s.results("passed", "2025-06-20", "passed", "2026-01-10") },
	} {
		t.Run(name, func(t *testing.T) {
			s := newScene()
			edit(s)
			before, _ := Decide(s.Account, s.Policy, today).Decision.Pack()
			after, _ := Decide(s.Account, s.Policy, today.AddDate(0, 0, 40)).Decision.Pack()
			assert.Equal(t, after, before)
		})
	}
}

func TestTwoTimesGiveOneDecisionExactlyIfEveryoneIsJudgedTheSame(t *testing.T) {
	pairs, samePairs := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		account := drawAccount(t)
		account.Users = account.Users[:min(len(account.Users), 3)]
		p := drawPolicy(t, account)
		p.IncludeEvidence = seldom(t)
		at := func(now time.Time) (outputs, decision string) {
			report := Decide(account, p, now)
			for _, d := range append(report.Members, report.Refused...) {
				outputs += fmt.Sprintln(d.UserID, d.End, d.EndAtLatest, d.EndedBy, d.IsExpiring, d.Why(), d.exception.IsYes())
			}
			if p.IncludeEvidence {
				outputs += report.EvidenceCSV()
			}
			decision, _ = report.Decision.Pack()
			return outputs, decision
		}
		now := drawNow(t)
		outputs, decision := at(now)
		laterOutputs, laterDecision := at(now.Add(pick(t, time.Second, model.Day, 20*model.Day, 400*model.Day)))
		unpacked, _ := UnpackDecision(laterDecision)
		// A grace may end shortly before a pass that is dated ahead begins to count. That is a change, and its undoing.
		if inBetween, _ := at(unpacked.AsOf.Add(-1)); unpacked.AsOf.After(now) && inBetween != laterOutputs {
			laterOutputs = inBetween + laterOutputs
		}
		if (outputs == laterOutputs) != (decision == laterDecision) {
			earlier, _ := UnpackDecision(decision)
			t.Fatalf("outputs:\n%s\ndecisions:\n%s", cmp.Diff(outputs, laterOutputs),
				cmp.Diff(earlier, unpacked, cmp.AllowUnexported(Person{}, model.Verdict{})))
		}
		pairs++
		if outputs == laterOutputs && outputs != "" {
			samePairs++
		}
	})
	if samePairs < pairs/10 {
		t.Errorf("only %d of %d pairs were judged the same", samePairs, pairs)
	}
}

func TestWhySomeoneIsAMember(t *testing.T) {
	for want, edit := range map[string]func(*scene){
		"2027-01-10T00:00:00Z is in the audience, and has the training": func(*scene) {},
		"2026-06-02T12:00:00Z is in the audience, and has still to take new": func(s *scene) {
			s.addNewCourse(today.Add(model.Day))
		},
		"never is in the audience": func(s *scene) { s.Trainings = nil },
		"2026-06-05T23:59:59Z has an exception: INC-42": func(s *scene) {
			s.results()
			s.except("2026-06-05")
		},
		"2026-06-19T00:00:00Z is in the audience, and within a joiner's grace": func(s *scene) {
			s.results()
			s.GraceDays, s.ann.AddedDate = 30, "2026-05-20"
		},
	} {
		s := newScene()
		edit(s)
		member := Decide(s.Account, s.Policy, today).Members[0]
		assert.Equal(t, string(member.End)+" "+member.Why(), want)
	}
}

func TestDecisionNamesOnlyTheOutsidersWhoMatter(t *testing.T) {
	s := newScene()
	s.add("denied", "denied@example.com")
	s.add("left", "left@example.com").Status = model.Inactive
	s.add("outside", "outside@example.com")
	s.add("rehire", "left@example.com")
	s.DeniedUserIDs = model.Set{"denied": true, "ann": true}
	assert.Equal(t, Decide(s.Account, s.Policy, today).Decision.Outsiders, []Outsider{
		{"denied", model.HashOf("denied@example.com"), ""}, {"left", model.HashOf("left@example.com"), model.Inactive},
		{"rehire", model.HashOf("left@example.com"), ""},
	})
}

func TestDecisionHasTheFiltersOfEachAudience(t *testing.T) {
	in := func(ids ...string) model.Audience {
		return model.Audience{Departments: model.DepartmentSet{IDs: model.SetOf(ids)}}
	}
	groups := []model.GroupMembers{{GroupID: "g1", Name: "Red"}, {GroupID: "g2"}}
	p := Policy{TopLevel: in("b", "a"), Audiences: []model.Audience{
		{Groups: groups, UserIDs: model.Set{}}, {AllGroups: groups, FieldRules: []model.Rule{isStaff}}, in("c"),
	}}
	assert.Equal(t, Decide(Account{}, p, today).Decision.Audience, model.AudienceOutline{
		TopLevel: model.Filters{DepartmentIDs: []string{"a", "b"}},
		Blocks: []model.Filters{
			{Groups: []string{"Red", "g2"}, HasUserIDs: true}, {AllGroups: []string{"Red", "g2"}, HasFieldValues: true},
			{DepartmentIDs: []string{"c"}},
		},
	})
}

func storedDecision(t *testing.T, release string) Decision {
	t.Helper()
	text, err := fs.ReadFile(os.DirFS("testdata"), "decision-"+release+".txt")
	assert.Equal(t, err, nil)
	decision, err := UnpackDecision(string(text))
	assert.Equal(t, err, nil)
	return decision
}

// Each file is a decision as a release wrote it, with a value for every key. Never edit one.
func TestStoredDecisionOfEveryReleaseOpens(t *testing.T) {
	member := &Person{UserID: "u1", Identity: "a", Status: model.Active}
	member.conclusion = &conclusion{end: Never, reason: "is in the audience"}
	leaver := &Person{UserID: "u2", Identity: "b", Status: model.Inactive}
	leaver.conclusion = &conclusion{reason: "is not active (inactive)"}
	want := Decision{Terms: Terms{WarnDays: 30}, People: []*Person{member, leaver}, DeniedUserIDs: []string{"u3"}}
	check := func(release string) {
		t.Helper()
		got := storedDecision(t, release)
		if diff := cmp.Diff(want, got, cmp.AllowUnexported(Person{}, conclusion{}, model.Verdict{})); diff != "" {
			t.Errorf("%s (-want +got):\n%s", release, diff)
		}
		judged := judgeAll(got)
		assert.Equal(t, []string{string(judged[0].End), judged[0].Why(), string(judged[1].End), judged[1].Why()},
			[]string{"never", "is in the audience", "", "is not active (inactive)"})
	}
	check("0.3.0")

	member.DepartmentID, want.Terms.IdentityField = "d1", "EMAIL"
	want.Audience.Blocks = []model.Filters{{DepartmentIDs: []string{"d1", "d2"}}}
	want.Outsiders = []Outsider{{UserID: "u3", Identity: model.HashOf("c")}}
	check("0.4.0")

	want.Outsiders = append(want.Outsiders, Outsider{UserID: "u4", Identity: model.HashOf("c")})
	want.AsOf = model.ParseMoment("2026-01-09").Value
	want.Terms.Trainings = []training.Requirement{{
		KeepDuringRetake: true, RequiredFrom: model.ParseMoment("2026-07-01"), Passes: []model.Transcript{
			{CourseID: "0.5.0 key k1", Title: "Track", Parts: []model.Transcript{{CourseID: "0.5.0 key k2", Title: "Basics"}}},
			{CourseID: "0.5.0 key k3", Title: "Fire"},
		},
	}}
	pass := training.Row{Status: "passed", Date: model.ParseMoment("2026-01-10"), EnrolledOn: "2026-02-01"}
	member.conclusion.endIfTrained = Never
	member.Trainings = []training.Records{{Passes: []training.Record{
		{Parts: []training.Record{{Rows: []training.Row{pass}, EnrolledOn: "2026-05-01"}}}, {},
	}}}
	check("0.5.0")
}

func decisionOfVersion2() Decision {
	day, yes := model.ParseMoment("2026-01-10T09:00:00Z"), model.Yes
	part := []model.Transcript{{CourseID: "c2", Title: "Basics"}}
	row := training.Row{
		Status: "passed", OtherStatuses: []string{"complete"}, Date: day, Expiry: model.ParseDeadline("2027-01-10"),
		CertificateID: "n1", EnrolledOn: "2026-02-01", DatesWithheld: true, Flaws: model.Flaws{{Part: model.IssuedPart}},
	}
	return Decision{
		Terms: Terms{
			Trainings: []training.Requirement{{
				Name: "yearly", Passes: []model.Transcript{{CourseID: "c1", Title: "Track", Parts: part}},
				Certificates: []model.Transcript{{CourseID: "c1", Title: "Track", UncountedParts: part}},
				ValidForDays: 365, Since: day, Statuses: []string{"passed"}, RequiredFrom: day, KeepDuringRetake: true,
			}},
			DateFields: []DateField{{"UNTIL", DayFirst}}, GraceDays: 7, WarnDays: 14, IdentityField: "EMAIL",
			EmailDomains: []string{"a.test"}, IncludeEvidence: true,
		},
		AsOf: today, DeniedUserIDs: []string{"u2"}, DenyEntries: map[string][]string{"bob": {"u2"}},
		Audience:  model.AudienceOutline{Blocks: []model.Filters{{DepartmentIDs: []string{"d1"}}}},
		Outsiders: []Outsider{{"u2", model.HashOf("b"), model.Inactive}},
		People: []*Person{{
			UserID: "u1", Login: "ann", Identity: "a", IdentityFault: model.BlankIdentity, DepartmentID: "d1",
			Contact: Contact{"Ann Lee", "ann@a.test", "lead@a.test"}, Status: model.Active,
			IsNotActive: yes, IsDenied: yes, IsOutsideAudience: yes, IsExcluded: yes, HasNoIdentity: yes,
			IsOutsideDomains: yes, SharesIdentity: yes, ExcludedDepartment: "Sales", ExcludedGroups: []string{"Guests"},
			AddedAt: day, HidesAddedAt: model.Unsure(model.Problem{Severity: model.IsNotice}, ""),
			Exception: &Waiver{Until: today, Reason: "INC-1"},
			Trainings: []training.Records{{
				Passes:       []training.Record{{EnrolledOn: "2026-05-01", Parts: []training.Record{{}}}},
				Certificates: []training.Record{{Rows: []training.Row{row}}},
			}},
			EndDates: []DateValue{{Date: day, Fault: noDate, Text: "soon", PassesWithNoDate: yes}},
		}},
	}
}

func decisionOf070() Decision {
	d := decisionOfVersion2()
	d.Audience.TopLevel = model.Filters{
		DepartmentIDs: []string{"d2"}, Groups: []string{"Red"}, AllGroups: []string{"Blue"},
		HasUserIDs: true, HasFieldValues: true,
	}
	return d
}

func decisionOfVersion3() Decision {
	d := decisionOf070()
	d.Terms.Trainings[0].RetakeIsUndecided = true
	ann := d.People[0]
	ann.SharedWith = OtherUser{`"bob" (u2)`, true}
	ann.Exception.Doubt = model.Uncertain(model.Problem{Severity: model.IsNotice}, "nearly matching user: ann")
	ann.Trainings[0].Passes[0].HasUndatedEnrollment = true
	ann.Trainings[0].Certificates[0].Rows[0].IsBelowPassingScore = true
	return d
}

func TestStoredDecisionsFromVersion2OnOpen(t *testing.T) {
	for release, want := range map[string]Decision{
		"0.6.0": decisionOfVersion2(), "0.7.0": decisionOf070(), "0.9.0": decisionOfVersion3(),
	} {
		if diff := cmp.Diff(want, storedDecision(t, release), cmp.AllowUnexported(Person{}, model.Verdict{})); diff != "" {
			t.Errorf("%s (-want +got):\n%s", release, diff)
		}
	}
	assert.HasEveryKey(t, decisionOfVersion3())
}

func TestEnds(t *testing.T) {
	const early, late End = "2026-06-01T12:00:00Z", "2026-06-01T12:00:01Z"
	inOrder := []End{"", early, late, Never}
	for i, end := range inOrder {
		if got, want := end.IsReached(model.ClockAt(today)), i <= 1; got != want {
			t.Errorf("%s is reached: %t, want %t", end, got, want)
		}
		for j, other := range inOrder {
			if got := end.IsBefore(other); got != (i < j) {
				t.Errorf("%s is before %s: %t, want %t", end, other, got, i < j)
			}
		}
	}
}
