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
	fake "terraform-provider-ispring/internal/ispringtest"
)

const (
	absentID  = "00000000-0000-11ee-8000-000000000000"
	undecided = "cannot tell from this account's data"
)

// prober asks the service what the vendor's documents leave open.
type prober struct {
	*testing.T
	api   *client.Client
	users []*client.User
}

func probe(t *testing.T, api *client.Client) []string {
	t.Helper()
	everyone, err := api.Users(t.Context(), nil, nil)
	if err != nil {
		t.Fatal("listing users:", outcome(err))
	}
	p := prober{t, api, everyone.Users}
	return []string{
		"departments[] with groups[]: " + p.combination(),
		"sub-departments: " + p.subdepartments(),
		"unknown department ID: " + p.count([]string{absentID}, nil),
		"unknown group ID: " + p.count(nil, []string{absentID}),
		"envelope of /users/v2: " + p.outline(url.Values{"pageSize": {"1"}}),
		"smart groups in profiles: " + p.smartGroups(),
		"empty list: " + p.outline(url.Values{"logins[]": {absentID}}),
	}
}

// outcome leaves out the service's message, which may name someone.
func outcome(err error) string {
	if failure, ok := errors.AsType[*client.Error](err); ok && failure.Status != 0 {
		return fmt.Sprint("HTTP ", failure.Status)
	}
	return diagnose(err, false).Summary()
}

func (p prober) count(departmentIDs, groupIDs []string) string {
	list, err := p.api.Users(p.Context(), departmentIDs, groupIDs)
	if err != nil {
		return outcome(err)
	}
	return fmt.Sprintf("%d of %d users", len(list.Users), len(p.users))
}

// returns says whether a filter brings back user.
func (p prober) returns(user *client.User, departmentIDs, groupIDs []string, yes, no string) string {
	list, err := p.api.Users(p.Context(), departmentIDs, groupIDs)
	switch {
	case err != nil:
		return outcome(err)
	case slices.ContainsFunc(list.Users, func(u *client.User) bool { return u.ID == user.ID }):
		return yes
	}
	return no
}

// combination asks for a user's department and a group they are not in.
func (p prober) combination() string {
	if member := slices.IndexFunc(p.users, func(u *client.User) bool { return len(u.GroupIDs) > 0 }); member >= 0 {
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
		return outcome(err)
	}
	for _, d := range departments {
		if at := slices.IndexFunc(p.users, func(u *client.User) bool { return u.DepartmentID == d.ID }); at >= 0 && d.ParentID != "" {
			return p.returns(p.users[at], []string{d.ParentID}, nil, "reached", "not reached")
		}
	}
	return undecided
}

func (p prober) smartGroups() string {
	groups, err := p.api.Groups(p.Context())
	if err != nil {
		return outcome(err)
	}
	for _, g := range slices.DeleteFunc(groups, func(g client.Group) bool { return !g.Smart }) {
		membership, err := p.api.Membership(p.Context(), g.ID)
		switch {
		case err != nil:
			return outcome(err)
		case slices.ContainsFunc(p.users, func(u *client.User) bool { return slices.Contains(u.GroupIDs, g.ID) }):
			return "listed"
		case len(membership.UserIDs) > 0:
			return "omitted"
		}
	}
	return undecided
}

// outline names the elements in the top three levels of a reply.
func (p prober) outline(query url.Values) string {
	var paths []string
	err := p.api.Get(p.Context(), "/users/v2", query, func(text []byte) error {
		var open []string
		decoder := xml.NewDecoder(bytes.NewReader(text))
		for token, err := decoder.Token(); err == nil; token, err = decoder.Token() {
			switch token := token.(type) {
			case xml.StartElement:
				open = append(open, token.Name.Local)
				if path := strings.Join(open, ">"); len(open) <= 3 && !slices.Contains(paths, path) {
					paths = append(paths, path)
				}
			case xml.EndElement:
				open = open[:len(open)-1]
			}
		}
		return nil
	})
	if err != nil {
		return outcome(err)
	}
	return fmt.Sprint(paths)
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
empty list: [response response>userProfiles]`,
		{FiltersAsOR: true, ReachSubdepartments: true, RejectUnknownIDs: true, OtherNames: true}: `departments[] with groups[]: OR, or ignored
sub-departments: reached
unknown department ID: HTTP 400
unknown group ID: HTTP 400
envelope of /users/v2: [response response>userProfiles response>userProfiles>userProfileV2`,
		{OmitSmartGroups: true, FlatEnvelope: true}: "smart groups in profiles: omitted\nempty list: [response]",
	} {
		setEnvironment(t, serve(t, fake.SampleCompany(today), quirks))
		config, _ := settings{}.clientConfig()
		wantMentions(t, strings.Join(probe(t, client.New(config)), "\n"), want)
	}
}
