package ispringtest

import (
	"strings"
	"time"
)

// The IDs in the sample company.
const (
	Acme               = "1b6c0e52-5f50-11e9-80c4-0a580af406eb"
	Engineering        = "2d41a7c8-5f50-11e9-80c4-0a580af406eb"
	Platform           = "3f90b1de-5f50-11e9-80c4-0a580af406eb"
	Reliability        = "4a27c9f0-5f50-11e9-80c4-0a580af406eb"
	EngineeringSupport = "5c83d204-5f50-11e9-80c4-0a580af406eb"
	SalesSupport       = "6e15f83a-5f50-11e9-80c4-0a580af406eb"
	Sales              = "e95b4ad0-5f50-11e9-80c4-0a580af406eb"

	Managers    = "a41d7be6-44b9-11e9-92c8-0a580af401f6"
	Ops         = "b7f2c018-44b9-11e9-92c8-0a580af401f6"
	OpsAdmin    = "c3a95d72-44b9-11e9-92c8-0a580af401f6"
	Contractors = "d5c8e1b6-44b9-11e9-92c8-0a580af401f6"
	OnCall      = "e0b394fc-44b9-11e9-92c8-0a580af401f6"

	SecurityBasics   = "71c4e9a2-6280-11e9-b274-a6210366ac32"
	IncidentResponse = "82d5fab4-6280-11e9-b274-a6210366ac32"
	Onboarding       = "93e60bc6-6280-11e9-b274-a6210366ac32"
)

// UserID is the ID of the nth user, from 1, in the sample company or a generated one.
func UserID(n int) string { return makeID(userKind, n) }

// SampleCompany is a small company with one of each case that an access policy
// meets. Its training dates are set back from now, so that it never ages.
func SampleCompany(now time.Time) Account {
	a := Account{
		Departments: []Department{
			{ID: Acme, Name: "Acme"},
			{ID: Engineering, Name: "Engineering", Code: "ENG", ParentID: Acme, SupervisorID: UserID(2)},
			{ID: Platform, Name: "Platform", Code: "PLT", ParentID: Engineering},
			{ID: Reliability, Name: "Site Reliability", Code: "SRE", ParentID: Platform},
			{ID: EngineeringSupport, Name: "Support", Code: "ENG-SUP", ParentID: Engineering},
			{ID: SalesSupport, Name: "Support", Code: "SAL-SUP", ParentID: Sales},
			{ID: Sales, Name: "Sales", Code: "SAL", ParentID: Acme},
		},
		Groups: []Group{
			{Managers, "Managers", true}, {Ops, "ops", false}, {OpsAdmin, "ops-admin", false}, {OnCall, "On-call", false},
		},
		FieldInfos: []FieldInfo{
			{"Employment", "Type of contract", []Field{{"staff", "Staff"}, {"contractor", "Contractor"}}},
		},
		Courses: []Course{
			{ID: SecurityBasics, Title: "Security Basics", Type: "Course"},
			{ID: IncidentResponse, Title: "Incident Response", Type: "Course"},
			{ID: Onboarding, Title: "Onboarding", Type: "LearningTrack"},
		},
	}
	a.RoleTitles = map[string]string{
		makeID(roleKind, 1): "Learner", makeID(roleKind, 2): "Course Author", makeID(roleKind, 3): "Account Owner",
		makeID(roleKind, 4): "Department Administrator",
	}
	a.addSamplePeople()
	a.addSampleTraining(now)
	return a
}

// DemoCompany is the sample company with fields for a GitHub name and for the end of a contract.
// Greta is in a group of contractors, and her contract has ended.
func DemoCompany(now time.Time) Account {
	a := SampleCompany(now)
	a.Groups = append(a.Groups, Group{ID: Contractors, Name: "Contractors"})
	a.User("greta").GroupIDs = []string{Contractors}
	gitHubNames := map[string]string{"ann": "Ann-Lee", "bruno": "bcosta", "chloe": "chloe-l", "kira": "ktanaka"}
	for i, u := range a.Users {
		end := either(u.Login == "greta", now.UTC().AddDate(0, 0, -10).Format(time.DateOnly), "")
		a.Users[i].MoreFields = append(a.Users[i].MoreFields, Field{"CONTRACT_END", end},
			Field{"GITHUB", gitHubNames[u.Login]})
	}
	return a
}

func (a *Account) addSamplePeople() {
	add := func(first, last, title, department string, groups ...string) *User {
		login := strings.ToLower(first)
		a.Users = append(a.Users, User{
			ID: UserID(len(a.Users) + 1), DepartmentID: department, Status: Active, GroupIDs: groups,
			Login: login, Email: login + "@example.com", FirstName: first, LastName: last, JobTitle: title,
			MoreFields: []Field{{"PHONE", ""}, {"COUNTRY", "176"}, {"Employment", "staff"}},
			AddedDate:  "2024-03-01", LastLogin: "2025-11-17",
		})
		return &a.Users[len(a.Users)-1]
	}

	owner := add("Olivia", "Hart", "Chief Executive", Acme, Managers)
	owner.Roles = []Role{{ID: makeID(roleKind, 2), Type: "studio_author"}, {makeID(roleKind, 3), "owner", []string{Acme}}}

	ann := add("Ann", "Lee", "Head of Engineering", Engineering, Managers, Ops, OnCall)
	ann.Email, ann.SupervisorID, ann.LeaveReason = "Ann@example.com", UserID(1), "ParentalLeave"
	ann.Roles = []Role{{ID: makeID(roleKind, 1), Type: "learner"},
		{makeID(roleKind, 4), "department_administrator", []string{Engineering, Platform}}}
	ann.ManageableDepartmentIDs = []string{Engineering, Platform}

	add("Bruno", "Costa", "Platform Engineer", Platform, OpsAdmin, OnCall)
	add("Chloe", "Lefèvre", "Site Reliability Engineer", Reliability, Ops, OnCall)
	add("Dmitri", "Соколов", "Platform Engineer", Platform)
	add("Esi", "Mensah", "Support Engineer", EngineeringSupport)
	add("Farid", "Nasser", "Platform Engineer", Platform, OnCall).Status = EmploymentEnded

	contractor := add("Greta", "Lind", "Consultant", Reliability)
	contractor.Email, contractor.MoreFields[2].Value = "greta@example.net", "contractor"

	intern := add("Hugo", "Marsh", "Intern", Engineering)
	intern.Email, intern.LastLogin = "", ""

	add("Ines", "Duarte", "Support Engineer", EngineeringSupport).Email = "support@example.com"
	add("Jonas", "Weber", "Support Agent", SalesSupport, OnCall).Email = "Support@example.com"
	add("Kira", "Tanaka", "Head of Sales", Sales, Managers, OnCall)
	add("Liam", "Byrne", "Account Executive", Sales)
	add("Maya", "Rao", "Sales Engineer", Sales, OnCall).Status = Inactive
	add("Noah", "Klein", "Sales Engineer", Sales, OnCall)
}

func (a *Account) addSampleTraining(now time.Time) {
	enrol := func(login, course, status string, daysAgo int) {
		at := now.UTC().AddDate(0, 0, -daysAgo)
		result, enrollment := a.Enrol(a.User(login).ID, course, at.AddDate(0, 0, -7).Format(time.DateOnly))
		result.Status, result.Progress = status, "40"
		if status == "passed" {
			result.CompletedAt, result.Score, result.Progress = at.Format(time.RFC3339), "92.5", "100"
			if course == IncidentResponse {
				enrollment.CertificateID = makeID(certificateKind, len(a.Enrollments))
				enrollment.IssuedAt, enrollment.ExpiresAt = result.CompletedAt, at.AddDate(1, 0, 0).Format(time.RFC3339)
			}
		}
	}

	for _, login := range []string{"ann", "bruno", "chloe", "farid", "greta", "hugo", "ines"} {
		enrol(login, SecurityBasics, "passed", 60)
		if login == "chloe" { // Her certificate is about to expire.
			enrol(login, IncidentResponse, "passed", 353)
		} else {
			enrol(login, IncidentResponse, "passed", 30)
		}
	}
	enrol("dmitri", SecurityBasics, "failed", 5)
	enrol("dmitri", IncidentResponse, "passed", 30)
	enrol("esi", SecurityBasics, "passed", 420)
	enrol("esi", IncidentResponse, "passed", 400)
	enrol("kira", SecurityBasics, "passed", 10)
	enrol("maya", SecurityBasics, "passed", 90)
	enrol("noah", SecurityBasics, "in_progress", 2)
	enrol("noah", Onboarding, "in_progress", 2)
}
