package provider

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

const (
	absentID  = "00000000-0000-11ee-8000-000000000000"
	undecided = "cannot tell from this account's data"
)

// prober asks the service what the vendor's documents leave open.
type prober struct {
	*testing.T
	api *client.Client
	// raw reads replies that the client would decode.
	raw     *transport.Transport
	users   []*model.User
	courses []model.Course
}

func probe(t *testing.T, config client.Config) []string {
	t.Helper()
	api := client.New(config)
	everyone, err := api.Users(t.Context(), nil, nil)
	if err != nil {
		t.Fatal("listing users:", failureOf(err))
	}
	courses, err := api.Courses(t.Context())
	if err != nil {
		t.Log("listing courses:", failureOf(err))
	}
	p := prober{t, api, transport.New(config.Config), everyone.Items, courses.Items}
	return []string{
		"departments[] with groups[]: " + p.combination(),
		"sub-departments: " + p.subdepartments(),
		"unknown department ID: " + p.count([]string{absentID}, nil),
		"unknown group ID: " + p.count(nil, []string{absentID}),
		"envelope of /users/v2: " + p.outline(url.Values{"pageSize": {"1"}}),
		"smart groups in profiles: " + p.smartGroups(),
		"empty list: " + p.outline(url.Values{"logins[]": {absentID}}),
		"groups[] knows smart groups: " + p.smartGroupFilter(),
		"the top department has a parent: " + p.topDepartment(),
		"tracks have results of their own: " + p.trackRows(),
		"the path of a track's courses: " + p.trackPath(),
		"userStatuses[]=5: " + p.endedStatus(),
		"certificate elements: " + p.certificateDates(),
		"certificates with no dates: " + p.undatedCertificates(),
		"the last certificate during a retake: " + p.retake(),
		"a retake has a later accessDate: " + p.retakeDates(),
		"dates in profile fields: " + p.dateSpellings(),
		"GET /role: " + p.roles(),
	}
}

// failureOf leaves out the service's message, which may name someone.
func failureOf(err error) string {
	if failure, ok := errors.AsType[*transport.Error](err); ok && failure.Status != 0 {
		return fmt.Sprint("HTTP ", failure.Status)
	}
	return diagnose(err, false).Summary()
}

func (p prober) count(departmentIDs, groupIDs []string) string {
	list, err := p.api.Users(p.Context(), departmentIDs, groupIDs)
	if err != nil {
		return failureOf(err)
	}
	return fmt.Sprintf("%d of %d users", len(list.Items), len(p.users))
}

// returns says whether a filter brings back user.
func (p prober) returns(user *model.User, departmentIDs, groupIDs []string, yes, no string) string {
	list, err := p.api.Users(p.Context(), departmentIDs, groupIDs)
	switch {
	case err != nil:
		return failureOf(err)
	case slices.ContainsFunc(list.Items, func(u *model.User) bool { return u.ID == user.ID }):
		return yes
	}
	return no
}

// combination asks for a user's department and a group they are not in.
func (p prober) combination() string {
	if member := slices.IndexFunc(p.users, func(u *model.User) bool { return len(u.GroupIDs) > 0 }); member >= 0 {
		group := p.users[member].GroupIDs[:1]
		for _, u := range p.users {
			if !slices.Contains(u.GroupIDs, group[0]) {
				return p.returns(u, []string{u.DepartmentID}, group, "OR, or ignored", "AND")
			}
		}
	}
	return undecided
}

func (p prober) subdepartments() string {
	departments, err := p.api.Departments(p.Context())
	if err != nil {
		return failureOf(err)
	}
	for _, d := range departments.Items {
		if at := slices.IndexFunc(p.users, func(u *model.User) bool { return u.DepartmentID == d.ID }); at >= 0 &&
			d.ParentID != "" {
			return p.returns(p.users[at], []string{d.ParentID}, nil, "reached", "not reached")
		}
	}
	return undecided
}

func (p prober) smartGroups() string {
	groups, err := p.api.Groups(p.Context())
	if err != nil {
		return failureOf(err)
	}
	for _, g := range slices.DeleteFunc(groups.Items, func(g model.Group) bool { return !g.Smart }) {
		membership, err := p.api.Membership(p.Context(), g.ID)
		switch {
		case err != nil:
			return failureOf(err)
		case slices.ContainsFunc(p.users, func(u *model.User) bool { return slices.Contains(u.GroupIDs, g.ID) }):
			return "listed"
		case len(membership.UserIDs) > 0:
			return "omitted"
		}
	}
	return undecided
}

func (p prober) smartGroupFilter() string {
	groups, err := p.api.Groups(p.Context())
	if err != nil {
		return failureOf(err)
	}
	for _, g := range slices.DeleteFunc(groups.Items, func(g model.Group) bool { return !g.Smart }) {
		membership, err := p.api.Membership(p.Context(), g.ID)
		if err != nil {
			return failureOf(err)
		}
		if len(membership.UserIDs) > 0 {
			return p.returns(&model.User{ID: membership.UserIDs[0]}, nil, []string{g.ID}, "yes", "no")
		}
	}
	return undecided
}

func (p prober) topDepartment() string {
	departments, err := p.api.Departments(p.Context())
	if err != nil {
		return failureOf(err)
	}
	if slices.ContainsFunc(departments.Items, func(d model.Department) bool { return d.ParentID == "" }) {
		return "no"
	}
	return "yes, or these credentials do not see the top"
}

// roles says whether the list has every role that a user holds, under the same ID and type.
func (p prober) roles() string {
	list, err := p.api.Roles(p.Context())
	if err != nil {
		return failureOf(err)
	}
	typeOf, unlike := map[string]string{}, model.Set{}
	for _, role := range list.Items {
		typeOf[role.ID] = role.Type
	}
	for _, u := range p.users {
		for _, held := range u.Roles {
			if typeOf[held.ID] != held.Type {
				unlike.Add(fmt.Sprintf("%s as %q", held.Type, typeOf[held.ID]))
			}
		}
	}
	return fmt.Sprintf("%d roles; unlike profiles: %q", len(list.Items), unlike.Sorted())
}

// outline names the elements in the top three levels of a list of users.
func (p prober) outline(query url.Values) string {
	paths, err := p.elementPaths("/users/v2", query)
	if err != nil {
		return failureOf(err)
	}
	return fmt.Sprint(slices.DeleteFunc(paths, func(path string) bool { return strings.Count(path, ">") > 2 }))
}

// elementPaths lists each distinct path of elements in a reply, such as "response>userProfiles".
func (p prober) elementPaths(path string, query url.Values) (paths []string, err error) {
	err = p.raw.Get(p.Context(), path, query, func(text []byte) error {
		var open []string
		decoder := xml.NewDecoder(bytes.NewReader(text))
		for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
			switch token := token.(type) {
			case xml.StartElement:
				open = append(open, token.Name.Local)
				if path := strings.Join(open, ">"); !slices.Contains(paths, path) {
					paths = append(paths, path)
				}
			case xml.EndElement:
				open = open[:len(open)-1]
			}
		}
		return nil
	})
	return paths, err
}

func TestProbesTellServicesApart(t *testing.T) {
	if *live {
		t.Skip("the environment may hold real credentials")
	}
	for quirks, want := range map[fake.Quirks]string{
		{}: `departments[] with groups[]: AND
sub-departments: not reached
unknown department ID: 0 of 15 users
unknown group ID: 0 of 15 users
envelope of /users/v2: [response response>userProfiles response>userProfiles>userProfile response>nextPageToken]
smart groups in profiles: listed
empty list: [response response>userProfiles]
groups[] knows smart groups: yes
the top department has a parent: no
tracks have results of their own: yes
the path of a track's courses: /learning_track/courses
userStatuses[]=5: accepted
certificate elements: [certificate certificate>issuedCertificateId certificate>issueDate certificate>expiryDate]
certificates with no dates: 0 of 9
the last certificate during a retake: ` + undecided + `
a retake has a later accessDate: ` + undecided + `; 1 of 1 unfinished results have one that can be read
dates in profile fields: ` + undecided,
		{TracksNeedPrefix: true}:       "a track's courses: /api/v2/learning_track/courses",
		{FilterSkipsSmartGroups: true}: "groups[] knows smart groups: no",
		{RejectEndedStatus: true, Certificates: fake.FlatCertificate, OtherNames: true}: "userStatuses[]=5: rejected\n" +
			"certificate elements: [issuedCertificateId certIssueDate certExpiryDate]",
		{FiltersAsOR: true, ReachSubdepartments: true, RejectUnknownIDs: true, OtherNames: true}: `
departments[] with groups[]: OR, or ignored
sub-departments: reached
unknown department ID: HTTP 400
unknown group ID: HTTP 400
envelope of /users/v2: [response response>userProfiles response>userProfiles>userProfileV2`,
		{OmitSmartGroups: true, FlatEnvelope: true}: "smart groups in profiles: omitted\nempty list: [response]",
	} {
		wantMentions(t, probeFake(t, fake.SampleCompany(today), quirks), want)
	}

	account := fake.DemoCompany(today)
	account.Departments[0].ParentID = "hidden"
	retake := fake.Result{UserID: fake.UserID(2), CourseID: fake.IncidentResponse, Status: "not_started"}
	account.Results[len(account.Results)-1] = retake // In place of the only result in a track.
	wantMentions(t, probeFake(t, account, fake.Quirks{}), "has a parent: yes", "of their own: no", "retake: still listed")
	account.Enrollments[1].IssuedAt, account.Enrollments[1].ExpiresAt = "", ""
	wantMentions(t, probeFake(t, account, fake.Quirks{}), "no dates: 1 of 9")
	account.Enrollments[1].CertificateID = ""
	wantMentions(t, probeFake(t, account, fake.Quirks{}), "retake: hidden", "accessDate: in 0 of 1 retakes; 1 of 2")

	account.Enrol(fake.UserID(3), fake.SecurityBasics, model.FormatDate(today))
	account.User("ann").MoreFields = []fake.Field{{Name: "DOB", Value: "3/12/1980"}, {Name: "Note", Value: "1.2.2020 Bob"}}
	wantMentions(t, probeFake(t, account, fake.Quirks{}),
		"accessDate: in 1 of 2 retakes", "fields: CONTRACT_END as 9999-99-99, DOB as 9/99/9999",
		"GET /role: 4 roles; unlike profiles: []")
}

func probeFake(t *testing.T, account fake.Account, quirks fake.Quirks) string {
	t.Helper()
	setEnvironment(t, serve(t, account, quirks))
	config := new(settingsReader).clientConfig(settings{})
	return "\n" + strings.Join(probe(t, config), "\n")
}
