package policy

import (
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

// TestMain fixes the seed, and make test-properties raises the checks.
// Pass -rapid.seed=0 -rapid.checks=100000 to search further.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "100", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

var departmentIDs, groupIDs = []string{"d0", "d1", "d2"}, []string{"g0", "g1", "g2"}

func pick[T any](t *rapid.T, from ...T) T { return rapid.SampledFrom(from).Draw(t, "one") }

func some[T comparable](t *rapid.T, from []T, least int) []T {
	return rapid.SliceOfNDistinct(rapid.SampledFrom(from), least, len(from), rapid.ID).Draw(t, "some")
}

// drawNow puts the clock on the moment when a joiner's grace ends, beside it, or on the edges of drawMoment.
func drawNow(t *rapid.T) time.Time {
	midnight := today.Truncate(model.Day)
	return pick(t, today, today, midnight, midnight.Add(-time.Second))
}

// seldom leaves most rules out, or hardly anyone would ever be a member.
func seldom(t *rapid.T) bool { return pick(t, false, false, false, true) }

// drawMoment favours the days on which a rule of 30 or 365 days turns.
func drawMoment(t *rapid.T) model.Optional[time.Time] {
	if seldom(t) {
		return model.Optional[time.Time]{}
	}
	days := pick(t, -5, -29, -30, -31, -364, -365, -400, 0, 1, 3, 30, 40)
	return model.Some(today.AddDate(0, 0, days).Add(pick(t, 0, time.Second, -time.Second)))
}

func drawAccount(t *rapid.T) (account Account) {
	for n := range pick(t, 8, 3, 12, 0) {
		own := fmt.Sprint("user", n)
		u := person(own, pick(t, own+"@a.test", own+"@b.test", own+"@a.test", "Shared@a.test ", "shared@a.test", "",
			"a b@a.test"))
		u.Fields = append(u.Fields, model.Field{Code: "GITHUB", Value: pick(t, own, own, "Octo", "octo", "")})
		u.Fields = append(u.Fields, model.Field{Code: "KIND", Value: pick(t, "staff", "staff", "guest")})
		u.Status = pick(t, model.Active, model.Active, model.Active, model.Inactive, model.EmploymentEnded)
		u.DepartmentID, u.GroupIDs = pick(t, departmentIDs...), some(t, groupIDs, 0)
		u.AddedDate = pick(t, "2020-01-01", "", "2026-05-20", "2026-05-02", "2026-05-03")
		account.Users = append(account.Users, u)
	}
	return account
}

func drawCourse(t *rapid.T, account Account) model.Transcript {
	course := model.Transcript{Results: map[string][]*model.Result{}, Certificates: map[string][]model.Certificate{}}
	for _, u := range account.Users {
		for range pick(t, 2, 1, 0, 3) {
			result := &model.Result{Status: pick(t, "passed", "complete", "failed", "exempt"), CompletedAt: drawMoment(t)}
			course.Results[u.ID] = append(course.Results[u.ID], result)
			certificate := model.Certificate{IssuedAt: drawMoment(t), ExpiresAt: drawMoment(t)}
			course.Certificates[u.ID] = append(course.Certificates[u.ID], certificate)
		}
	}
	return course
}

func drawTraining(t *rapid.T, account Account) training.Requirement {
	required := training.Requirement{ValidForDays: pick(t, 365, 0, 30)}
	if seldom(t) {
		required.Since = drawMoment(t)
	}
	if seldom(t) {
		required.RequiredFrom = drawMoment(t)
	}
	if seldom(t) {
		required.Statuses = []string{"passed", "exempt"}
	}
	for range pick(t, 1, 2) {
		switch course := drawCourse(t, account); pick(t, "pass", "certificate", "either", "track") {
		case "pass":
			required.Passes = append(required.Passes, course)
		case "certificate":
			required.Certificates = append(required.Certificates, course)
		case "either":
			required.Passes, required.Certificates = append(required.Passes, course), append(required.Certificates, course)
		case "track":
			required.Passes = append(required.Passes,
				model.Transcript{Parts: []model.Transcript{course, drawCourse(t, account)}})
		}
	}
	return required
}

func drawRosters(t *rapid.T) (rosters []model.GroupMembers) {
	if seldom(t) {
		for _, id := range some(t, groupIDs, 1) {
			rosters = append(rosters, model.GroupMembers{GroupID: id})
		}
	}
	return rosters
}

// isStaff stands for the rule of field_values, which package directory makes.
func isStaff(u *model.User) model.Verdict {
	if flaw, found := u.FieldFlaw("KIND"); found {
		return model.Unreadable("field_values", flaw)
	}
	return model.YesIf(u.Fields.Value("KIND") == "staff")
}

func drawAudience(t *rapid.T, account Account) model.Audience {
	a := model.Audience{Groups: drawRosters(t), AllGroups: drawRosters(t)}
	if seldom(t) {
		a.Departments.IDs = model.SetOf(some(t, departmentIDs, 1))
	}
	if seldom(t) {
		a.FieldRules = []model.Rule{isStaff}
	}
	if seldom(t) {
		a.UserIDs = model.Set{}
		for _, u := range account.Users {
			a.UserIDs[u.ID] = !seldom(t)
		}
	}
	return a
}

func drawPolicy(t *rapid.T, account Account) Policy {
	p := Policy{
		TopLevel: drawAudience(t, account), DeniedUserIDs: model.Set{},
		Options: Options{
			GraceDays: pick(t, 0, 30), IdentityField: pick(t, "EMAIL", "GITHUB"), AllowReusedIdentity: seldom(t), WarnDays: 30,
		},
	}
	for range pick(t, 0, 0, 2, 1, 3) {
		p.Audiences = append(p.Audiences, drawAudience(t, account))
	}
	if seldom(t) {
		p.EmailDomains = []string{"a.test"}
	}
	if seldom(t) {
		p = withExclusion(t, p)
	}
	for range pick(t, 1, 2, 0) {
		p.Trainings = append(p.Trainings, drawTraining(t, account))
		p.Trainings[len(p.Trainings)-1].Name = fmt.Sprint("training ", len(p.Trainings))
	}
	for _, u := range slices.Concat(account.Users, account.Users) {
		p.DeniedUserIDs[u.ID] = rapid.IntRange(0, 15).Draw(t, "denied") == 7
		if seldom(t) {
			p.Exceptions = append(p.Exceptions, Exception{UserID: u.ID, Until: drawMoment(t).Value})
		}
	}
	return p
}

func withExclusion(t *rapid.T, p Policy) Policy {
	if pick(t, true, false) {
		p.Excluded.Departments.IDs = model.SetOf(append(p.Excluded.Departments.IDs.Sorted(), pick(t, departmentIDs...)))
	} else {
		group := model.GroupMembers{GroupID: pick(t, groupIDs...)}
		p.Excluded.Groups = append(slices.Clone(p.Excluded.Groups), group)
	}
	return p
}

func idsOf(people []*Judgement) model.Set {
	ids := model.Set{}
	for _, p := range people {
		ids.Add(p.UserID)
	}
	return ids
}

func TestDecisionEqualsThePlainReference(t *testing.T) {
	var members, denied int
	rapid.Check(t, func(t *rapid.T) {
		account := drawAccount(t)
		p := drawPolicy(t, account)
		now := drawNow(t)
		d := Decide(account, p, now)
		members, denied = members+len(d.Members), denied+len(d.Refused)

		isMember, isDenied := idsOf(d.Members), idsOf(d.Refused)
		for _, u := range account.Users {
			if want := referenceIsMember(account, p, u, now); isMember[u.ID] != want {
				t.Fatalf("%s: member is %t, want %t", u.ID, isMember[u.ID], want)
			}
			isListed := referenceInAudience(p, u) || referenceHasException(p, u, now)
			if (isMember[u.ID] != isDenied[u.ID]) != isListed || (isMember[u.ID] && isDenied[u.ID]) {
				t.Fatalf("%s: member %t and denied %t, but in the audience %t", u.ID, isMember[u.ID], isDenied[u.ID], isListed)
			}
			if isMember[u.ID] && (u.Status != model.Active || p.DeniedUserIDs[u.ID]) {
				t.Fatalf("%s is a member, and is not active or is denied", u.ID)
			}
		}
		for _, member := range d.Members {
			if want := member.End != Never && member.access.until.Sub(now) <= 30*24*time.Hour; member.IsExpiring != want {
				t.Fatalf("%s ends at %v, and is expiring at %s: %t", member.UserID, member.End, now, !want)
			}
		}
		for _, person := range d.Refused {
			if len(person.Reasons) == 0 {
				t.Fatalf("%s is denied for no reason", person.UserID)
			}
		}
	})
	if members < denied/10 || denied < members/10 {
		t.Errorf("the cases had %d members and %d denied, so they test only one side", members, denied)
	}
}

func TestStricterPolicyNeverAddsAMember(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		account := drawAccount(t)
		p := drawPolicy(t, account)
		before, withTraining := idsOf(Decide(account, p, today).Members), p
		withTraining.Trainings = append(slices.Clone(p.Trainings), drawTraining(t, account))
		for _, stricter := range []Policy{withTraining, withExclusion(t, p)} {
			if added := before.Missing(idsOf(Decide(account, stricter, today).Members).Sorted()); len(added) > 0 {
				t.Fatal("added", added)
			}
		}
	})
}

func TestAccessEndsExactlyWhenItSays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		account := drawAccount(t)
		p := drawPolicy(t, account)
		for _, member := range Decide(account, p, today).Members {
			u := account.Users[slices.IndexFunc(account.Users, func(u *model.User) bool { return u.ID == member.UserID })]
			checkEndingTraining(t, p, u, member)
			checks := map[time.Time]bool{today.AddDate(100, 0, 0): true}
			if end := endOf(member.access.until); end.Present {
				checks = map[time.Time]bool{end.Value.Add(-time.Second): true, end.Value: false}
			}
			for now, want := range checks {
				if referenceIsMember(account, p, u, now) != want {
					t.Fatalf("%s ends at %v, but at %s access is %t", member.UserID, member.End, now, !want)
				}
				if !hasProofDatedAhead(p, u) && idsOf(Decide(account, p, now).Members)[member.UserID] != want {
					t.Fatalf("%s ends at %v, but a decision at %s says %t", member.UserID, member.End, now, !want)
				}
			}
		}
	})
}

// checkEndedBy.Training wants a training that is missing at the end, unless an exception has run until then.
func checkEndingTraining(t *rapid.T, p Policy, u *model.User, member *Judgement) {
	end := endOf(member.access.until).Value
	wantsNone := !endOf(member.access.until).Present || referenceHasException(p, u, end.Add(-time.Nanosecond))
	isNamedAndMissing := func(required training.Requirement) bool {
		return required.Name == member.EndedBy.Training && !referenceMeets(required, u, end)
	}
	if wantsNone != (member.EndedBy.Training == "") ||
		(!wantsNone && !slices.ContainsFunc(p.Trainings, isNamedAndMissing)) {
		t.Fatalf("%s ends at %v, by the training %q", member.UserID, member.End, member.EndedBy.Training)
	}
}

// hasProofDatedAhead reports a pass or certificate that does not count today, but will once its date has come.
func hasProofDatedAhead(p Policy, u *model.User) bool {
	isAhead := func(date model.Optional[time.Time]) bool { return date.Value.After(today.Add(model.Day)) }
	var inCourse func(model.Transcript) bool
	inCourse = func(c model.Transcript) bool {
		return slices.ContainsFunc(c.Parts, inCourse) ||
			slices.ContainsFunc(c.Results[u.ID], func(r *model.Result) bool { return isAhead(r.CompletedAt) }) ||
			slices.ContainsFunc(c.Certificates[u.ID], func(c model.Certificate) bool { return isAhead(c.IssuedAt) })
	}
	return slices.ContainsFunc(p.Trainings, func(t training.Requirement) bool {
		return slices.ContainsFunc(slices.Concat(t.Passes, t.Certificates), inCourse)
	})
}
