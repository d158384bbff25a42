package policy

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/model"
)

// spoiler makes values unreadable and withholds records, as the client and the directory would report them.
type spoiler struct {
	t       *rapid.T
	account *Account
	policy  *Policy
}

var withheld = model.Doubt("", "withheld", "")

func (s spoiler) spoilOneThing() {
	u := pick(s.t, s.account.Users...)
	pick(s.t, s.spoilProfile, s.spoilProfile, s.spoilCourse, s.spoilCourse, s.withholdGroup, s.withholdDepartment)(u)
}

func (s spoiler) spoilProfile(u *model.User) {
	part := pick(s.t, model.StatusPart, model.DepartmentPart, model.GroupsPart, model.AddedDatePart, model.FieldsPart,
		model.FieldPart("EMAIL"), model.FieldPart("GITHUB"), model.FieldPart("KIND"), "an unknown status")
	flaw := model.Flaw{Part: part, Detail: "spoilt"}
	switch part {
	case "an unknown status":
		u.Status = model.UnknownStatus
		return
	case model.StatusPart:
		u.Status = model.UnknownStatus
	case model.DepartmentPart:
		u.DepartmentID = ""
	case model.GroupsPart:
		u.GroupIDs = nil
	case model.AddedDatePart:
		u.AddedDate = ""
	case model.FieldsPart:
		u.Fields = nil
	default:
		at := slices.IndexFunc(u.Fields, func(f model.Field) bool { return model.FieldPart(f.Code) == part })
		if at < 0 {
			return
		}
		flaw.Values = pick(s.t, nil, []string{u.Fields[at].Value, "second@a.test"})
		u.Fields = slices.Delete(u.Fields, at, at+1)
	}
	u.Flaws = append(u.Flaws, flaw)
}

func (s spoiler) spoilCourse(u *model.User) {
	var courses []*model.Transcript
	for _, requirement := range s.policy.Trainings {
		for _, list := range [][]model.Transcript{requirement.Passes, requirement.Certificates} {
			for i := range list {
				courses = append(courses, &list[i])
				for j := range list[i].Parts {
					courses = append(courses, &list[i].Parts[j])
				}
			}
		}
	}
	if len(courses) == 0 {
		return
	}
	course := pick(s.t, courses...)
	if seldom(s.t) {
		*course = model.Transcript{Gap: &withheld}
	}
	for _, result := range course.Results[u.ID] {
		s.spoilResult(result)
	}
	for i := range course.Certificates[u.ID] {
		s.spoilCertificate(&course.Certificates[u.ID][i])
	}
}

// A date that is not needed may be missing, and so it may be unreadable too. That hides that it
// was in the future, which is the one way to gain access with only a notice. Such dates are spared here.
func isSpared(date model.Optional[time.Time]) bool { return date.Value.After(today.Add(model.Day)) }

func (s spoiler) spoilResult(result *model.Result) {
	if pick(s.t, true, false) {
		result.Status, result.Flaws = "", append(result.Flaws, flawIn(model.ResultStatusPart)...)
	} else if !isSpared(result.CompletedAt) {
		result.CompletedAt, result.Flaws = model.Optional[time.Time]{}, append(result.Flaws, flawIn(model.CompletedPart)...)
	}
}

func (s spoiler) spoilCertificate(c *model.Certificate) {
	part := pick(s.t, model.ExpiryPart, model.IssuedPart, "both dates withheld")
	switch {
	case part == model.ExpiryPart:
		c.ExpiresAt, c.Flaws = model.Optional[time.Time]{}, append(c.Flaws, flawIn(part)...)
	case part != model.IssuedPart:
		*c = model.Certificate{DatesWithheld: true}
	case !isSpared(c.IssuedAt):
		c.IssuedAt, c.Flaws = model.Optional[time.Time]{}, append(c.Flaws, flawIn(part)...)
	}
}

func (s spoiler) withholdGroup(u *model.User) {
	id := pick(s.t, groupIDs...)
	u.GroupIDs = slices.DeleteFunc(u.GroupIDs, func(other string) bool { return other == id })
	doubt := func(roster *model.GroupMembers) {
		if roster.GroupID == id {
			roster.Unknown = &withheld
		}
	}
	for _, audience := range append([]model.Audience{s.policy.TopLevel}, s.policy.Audiences...) {
		for i := range audience.Groups {
			doubt(&audience.Groups[i])
		}
		for i := range audience.AllGroups {
			doubt(&audience.AllGroups[i])
		}
	}
	for i := range s.policy.Excluded.Groups {
		doubt(&s.policy.Excluded.Groups[i])
	}
}

func (s spoiler) withholdDepartment(u *model.User) {
	placed := model.SetOf(departmentIDs)
	u.DepartmentID, s.policy.TopLevel.Departments.Placed, s.policy.Excluded.Departments.Placed = "lost", placed, placed
	for i := range s.policy.Audiences {
		s.policy.Audiences[i].Departments.Placed = placed
	}
}

func TestSpoiltRecordsNeverAddAMemberInSilence(t *testing.T) {
	var quiet, loud int
	rapid.Check(t, func(t *rapid.T) {
		account := drawAccount(t)
		if len(account.Users) == 0 {
			return
		}
		p := drawPolicy(t, account)
		unspoilt := Decide(account, p, today)
		before := idsOf(unspoilt.Members)
		var sharers []string
		for _, person := range unspoilt.Refused {
			if person.IsUndecided && !person.SharesIdentity.IsNo() {
				sharers = append(sharers, person.UserID)
			}
		}
		hidesIdentity := func(u *model.User) bool {
			flaw, found := u.FieldFlaw(p.IdentityField)
			return found && flaw.Values == nil
		}

		for range 8 {
			spoiler{t, &account, &p}.spoilOneThing()
			d := Decide(account, p, today)
			// An identity that cannot be read stops nobody else, so whoever shared it may get in.
			if slices.ContainsFunc(account.Users, hidesIdentity) {
				before.Add(sharers...)
			}
			problems := d.Findings.All()
			if len(problems) > 0 && problems[0].Severity != model.IsNotice {
				loud++
			} else if added := before.Missing(idsOf(d.Members).Sorted()); len(added) > 0 {
				t.Fatal("added in silence:", added)
			} else {
				quiet++
			}
			for _, person := range d.Refused {
				if len(person.Reasons) == 0 {
					t.Fatalf("%s is denied for no reason", person.UserID)
				}
			}
		}
	})
	if quiet < loud/10 || loud < quiet/10 {
		t.Errorf("%d cases were quiet and %d were not, so they test only one side", quiet, loud)
	}
}
