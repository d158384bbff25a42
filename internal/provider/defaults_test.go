package provider

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// These tests set no option. Each read must give the right people, or fail and say why.

// plainRead is one read of the sample company, and what must come of it.
type plainRead struct {
	quirks fake.Quirks
	edit   func(*fake.Account)
	// failing has the status that each of these paths answers with.
	failing map[string]int
	// replace is pairs of old and new text in every reply.
	replace []string

	// source defaults to users, and output to logins.
	source, arguments, output string
	// want is the output, or the title of the error. said is parts of the messages; with none, there must be no message.
	want string
	said []string
}

func (r plainRead) check(t *testing.T) {
	account := fake.SampleCompany(today)
	if r.edit != nil {
		r.edit(&account)
	}
	server := serve(t, account, r.quirks)
	for path, status := range r.failing {
		server.Inject(fake.Path(path), fake.Status(status, ""))
	}
	server.Inject(fake.Always, fake.Rewrite(strings.NewReplacer(r.replace...).Replace))
	p, source := signedIn(t, newTestServer(), server), cmp.Or(r.source, "users")
	assert.Equal(t, p.result(source, r.arguments, cmp.Or(r.output, "logins")), r.want)
	given := p.parse(source, r.arguments)
	wantMentions(
		t,
		cmp.Or(p.validate("ispring_"+source, given), described(p.read("ispring_"+source, given).Diagnostics)),
		r.said...)
}

func checkPlainReads(t *testing.T, reads map[string]plainRead) {
	t.Helper()
	for name, read := range reads {
		t.Run(name, read.check)
	}
}

func idArgument(name, id string) string { return fmt.Sprintf("%q: [%q], ", name+"_ids", id) }

var (
	ofSales       = idArgument("department", fake.Sales)
	onCallInSales = ofSales + idArgument("group", fake.OnCall)
	onlyGetUser   = fake.Quirks{OnlyGetUser: true}
)

func withEmail(login, email string) func(*fake.Account) {
	return func(a *fake.Account) { a.User(login).Email = email }
}

func TestOnlyActiveUsersAreReadByDefault(t *testing.T) {
	const leavers = `"user_logins": ["bruno", "farid", "maya"], `
	olderPaths := fake.Quirks{NoUsersV2: true}
	checkPlainReads(t, map[string]plainRead{
		"the main job":                       {arguments: onCallInSales, want: "kira noah"},
		"with only GET /user":                {quirks: onlyGetUser, arguments: onCallInSales, want: "kira noah"},
		"an empty team, with only GET /user": {quirks: onlyGetUser, arguments: ofSales + idArgument("group", fake.Ops)},
		"left out":                           {arguments: leavers, want: "bruno"},
		"null":                               {arguments: leavers + `"statuses": null`, want: "bruno"},
		"any": {
			edit:      func(a *fake.Account) { a.User("bruno").Status = 4 },
			arguments: leavers + `"statuses": ["any"]`, output: "users.status", want: "unknown employment_ended inactive",
		},
		"any, and another": {
			arguments: `"statuses": ["any", "active"]`, want: "Any status, and also some", said: mentions("on statuses"),
		},
		"shown from an older path": {
			quirks: olderPaths, arguments: leavers + `"statuses": ["any"]`, output: "users.status",
			want: "active employment_ended inactive",
		},
		"selected from an older path": {quirks: olderPaths, arguments: `"statuses": ["employment_ended"]`, want: "farid"},
		"one user from an older path": {
			quirks: olderPaths, source: "user", arguments: `"login": "farid"`, output: "status", want: "employment_ended",
		},
		"from a service that cannot tell": {
			quirks: onlyGetUser, source: "user", arguments: `"login": "farid"`, output: "status", want: "inactive",
		},
		"while the path that can tell is down": {
			quirks: olderPaths, failing: map[string]int{"/user/v2": 503}, source: "user", arguments: `"login": "farid"`,
			want: "iSpring could not answer", said: mentions("/user/v2"),
		},
		"which active users do not need": {
			quirks: olderPaths, failing: map[string]int{"/user/v2": 503}, arguments: onCallInSales, want: "kira noah",
		},
	})
}

func TestKeysAndEmailsByDefault(t *testing.T) {
	keyed := ofSales + `"key_by": "email", `
	shared, two := withEmail("noah", "Kira@example.com"), withEmail("noah", "al@example.com,friend@other.test")
	const others = "kira@example.com liam@example.com"
	checkPlainReads(t, map[string]plainRead{
		"a leaver's email, in another case": {
			edit: withEmail("farid", "ann@example.com"), source: "user", arguments: `"email": "ann@example.com"`,
			want: "Users that differ only in case", said: mentions(fake.UserID(2), fake.UserID(7)),
		},
		"a shared key":    {edit: shared, arguments: keyed, want: "Shared key", said: mentions(`"kira"`, `"noah"`)},
		"a malformed key": {edit: two, arguments: keyed, want: "Unusable key", said: mentions(`"noah"`)},
		"a blank key":     {edit: withEmail("noah", ""), arguments: keyed, output: "people", want: others},
		"a shared key that may be left out": {
			edit: shared, arguments: keyed + `"ignore_invalid_keys": true`, output: "people", want: "liam@example.com",
			said: mentions("WARNING on key_by: Shared key"),
		},
		"two addresses": {edit: two, arguments: ofSales, output: "emails", want: others, said: mentions("WARNING", `"noah"`)},
		"two addresses, by ID": {
			edit: two, arguments: ofSales, output: "emails_by_id", want: fake.UserID(12) + " " + fake.UserID(13),
			said: mentions("WARNING"),
		},
	})
}

func TestFieldsByDefault(t *testing.T) {
	const kira = `"user_logins": ["kira"], "key_by": "id", `
	kindIs := func(value string) string { return ofSales + fmt.Sprintf(`"field_values": {"KIND": %q}`, value) }
	// Those in Sales have the first kind, and Olivia has the second.
	kinds := func(inSales, elsewhere string, choices ...fake.Field) func(*fake.Account) {
		return func(a *fake.Account) {
			a.FieldInfos = []fake.FieldInfo{{Code: "KIND", Choices: choices}}
			a.User("kira").MoreFields = []fake.Field{{Name: "KIND", Value: inSales}}
			a.User("olivia").MoreFields = []fake.Field{{Name: "KIND", Value: elsewhere}}
		}
	}
	dropDown := kinds("1", "2", fake.Field{Name: "1", Value: "Staff"}, fake.Field{Name: "2", Value: "Temp"})
	const list = "/user/profile/fields"
	checkPlainReads(t, map[string]plainRead{
		"none in people": {arguments: kira, output: "people.fields", want: "null"},
		"those named":    {arguments: kira + `"field_names": ["phone"]`, output: "people.fields", want: "PHONE"},
		"all beside profiles": {
			arguments: kira + `"include_profiles": true`, output: "people.fields",
			want: "COUNTRY EMAIL Employment FIRST_NAME JOB_TITLE LAST_NAME LOGIN PHONE",
		},
		"a misspelt code": {
			arguments: `"field_names": ["Employmnet"]`, want: "Unknown profile field", said: mentions(`mean "Employment"`),
		},
		"a misspelt value": {
			edit: kinds("staff", ""), arguments: kindIs("staf"), want: "Possibly misspelt field value",
			said: mentions(`Did you mean "staff"?`),
		},
		"two letters swapped": {
			edit: kinds("staff", ""), arguments: kindIs("satff"), want: "Possibly misspelt field value", said: mentions("staff"),
		},
		"an empty team":                 {edit: kinds("staff", ""), arguments: kindIs("contractor")},
		"an empty team with a number":   {edit: kinds("Team 1", ""), arguments: kindIs("Team 7")},
		"an empty team with a letter":   {edit: kinds("Tier A", ""), arguments: kindIs("Tier B")},
		"a value of another department": {edit: kinds("Mars", "Mara"), arguments: kindIs("Mara")},
		"a choice's label": {
			edit: dropDown, arguments: kindIs("Staff"), want: "Choice stored as another value", said: mentions(`"1"`),
		},
		"a choice's label, in an outage": {
			edit: dropDown, failing: map[string]int{list: 503}, arguments: kindIs("Staff"),
			want: "Could not check a field value", said: mentions("503"),
		},
		"a choice's label, with no list of fields": {
			edit: dropDown, failing: map[string]int{list: 403}, arguments: kindIs("Staff"),
			want: "Could not check a field value", said: mentions("403"),
		},
		"an empty team, in an outage":           {edit: dropDown, failing: map[string]int{list: 503}, arguments: kindIs("2")},
		"an empty team, with no list of fields": {edit: kinds("staff", ""), quirks: onlyGetUser, arguments: kindIs("temp")},
	})
}

func TestRolesByDefault(t *testing.T) {
	newer := fake.Quirks{NewRoleNames: true}
	checkPlainReads(t, map[string]plainRead{
		"the owner's departments": {
			source: "user", arguments: `"login": "olivia"`, output: "manageable_department_ids", want: fake.Acme,
		},
		"role": {quirks: newer, source: "user", arguments: `"login": "ann"`, output: "role", want: "learner"},
		"role_type": {
			quirks: newer, source: "user", arguments: `"login": "ann"`, output: "user_roles.role_type",
			want: "learner department_administrator",
		},
	})
}

func TestGroupsOfAUserByDefault(t *testing.T) {
	const ids, kira = "users.group_ids", `"user_logins": ["kira"], `
	all := fake.Managers + " " + fake.OnCall
	omitted, withheld := fake.Quirks{OmitSmartGroups: true}, fake.Quirks{OmitSmartGroups: true, HideMembers: true}
	managers := "/group/" + fake.Managers
	brunoLacksOnCall := []string{
		"<id>" + fake.OpsAdmin + "</id><id>" + fake.OnCall + "</id>",
		"<id>" + fake.OpsAdmin + "</id>",
	}
	inPlatform := idArgument("department", fake.Platform)
	checkPlainReads(t, map[string]plainRead{
		"selected by a smart group": {
			quirks:    omitted,
			arguments: ofSales + idArgument("group", fake.Managers),
			output:    ids,
			want:      all,
		},
		"selected otherwise": {quirks: omitted, arguments: kira, output: ids, want: all},
		"one user": {
			quirks:    omitted,
			source:    "user",
			arguments: `"login": "kira"`,
			output:    "group_ids",
			want:      all,
		},
		"profiles list smart groups": {failing: map[string]int{managers: 503}, arguments: kira, output: ids, want: all},
		"no list of groups": {
			quirks: omitted, failing: map[string]int{"/groups": 403}, arguments: kira, output: ids, want: fake.OnCall,
		},
		"a list of another shape": {
			quirks: omitted, replace: []string{"group>", "team>"}, arguments: kira, output: ids, want: fake.OnCall,
		},
		"the list is down": {
			failing: map[string]int{
				"/groups": 503,
			}, arguments: kira, output: ids, want: "null", said: mentions("WARNING", "503"),
		},
		"the group is down": {
			quirks: omitted, failing: map[string]int{managers: 503}, arguments: kira, output: ids, want: "null",
			said: mentions("WARNING", "503"),
		},
		"members withheld": {
			quirks:    withheld,
			arguments: kira,
			output:    ids,
			want:      "null",
			said:      mentions("WARNING", "Managers"),
		},
		"members withheld, in people": {
			quirks: withheld, arguments: kira + `"key_by": "id"`, want: "Groups not known", said: mentions("Managers"),
		},
		"members withheld, and not shown": {quirks: withheld, arguments: kira + `"include_profiles": false`, want: "kira"},
		"an excluded group that cannot be read": {
			quirks: omitted, failing: map[string]int{managers: 404}, arguments: ofSales + `"exclude_groups": ["Managers"]`,
			want: "Could not confirm group members", said: mentions(fake.Managers),
		},
		"a group that the profile lacks, by ID": {
			replace: brunoLacksOnCall, arguments: inPlatform + idArgument("group", fake.OnCall), output: ids,
			want: fake.OpsAdmin + " " + fake.OnCall,
		},
		"a group that the profile lacks, by name": {
			replace: brunoLacksOnCall, arguments: inPlatform + `"groups": ["On-call"]`, output: ids,
			want: fake.OpsAdmin + " " + fake.OnCall,
		},
	})
}

func TestBrokenTreesByDefault(t *testing.T) {
	twoUnlistedParents := func(a *fake.Account) { a.Departments[0].ParentID, a.Departments[5].ParentID = "above", "lost" }
	noParents := func(a *fake.Account) {
		for i := range a.Departments {
			a.Departments[i].ParentID = ""
		}
	}
	const notInTree, notSales = "Department not in the tree", `"exclude_departments": ["Sales"], `
	checkPlainReads(t, map[string]plainRead{
		"two unlisted parents": {edit: twoUnlistedParents, arguments: notSales, want: notInTree, said: mentions(`"jonas"`)},
		"two unlisted parents, in a policy": {
			edit:   func(a *fake.Account) { twoUnlistedParents(a); a.User("jonas").Email = "jonas@example.com" },
			source: "access_policy", arguments: notSales + `"everyone": true, "require_training": false`,
			want: notInTree, said: mentions(`"jonas"`),
		},
		"two unlisted parents that decide nothing": {
			edit: twoUnlistedParents, arguments: notSales + `"user_logins": ["ann", "kira"]`, want: "ann",
		},
		"no parents":                     {edit: noParents, arguments: notSales, want: notInTree, said: mentions("10 cases")},
		"no parents, and no need of any": {edit: noParents, arguments: `"departments": ["Sales"]`, want: "kira liam noah"},
		"descendants across a gap": {
			edit:   func(a *fake.Account) { a.Departments = slices.Delete(a.Departments, 2, 3) },
			source: "department", arguments: `"name": "Engineering"`, output: "descendant_ids", want: "null",
			said: mentions("WARNING", "Site Reliability"),
		},
	})
}

func TestShortListsByDefault(t *testing.T) {
	const noUsers = "iSpring lists no users"
	nobody := func(a *fake.Account) { a.Users = nil }
	counting := func(total int) []string {
		return []string{"</userProfiles>", fmt.Sprintf("</userProfiles><totalUsersNumber>%d</totalUsersNumber>", total)}
	}
	checkPlainReads(t, map[string]plainRead{
		"nobody at all":           {edit: nobody, want: noUsers, said: mentions("owner")},
		"nobody, behind a filter": {edit: nobody, arguments: onCallInSales, want: noUsers, said: mentions("owner")},
		"an empty team":           {arguments: ofSales + idArgument("group", fake.Ops)},
		"fewer than are counted": {
			replace: counting(5), arguments: ofSales, want: "The list is shorter than it says", said: mentions("counts 5"),
		},
		"as many as are counted": {replace: counting(4), arguments: ofSales, want: "kira liam noah"},
	})
	assert.Equal(t, withFixture(t, "users: []").result("users", "", "ids"), "")
}

func TestPartialViewByDefault(t *testing.T) {
	const partial = "The credentials see only part of the account"
	signsInAs := func(login, roleType, departmentID string) func(*fake.Account) {
		return func(a *fake.Account) {
			a.User(login).Roles = []fake.Role{{ID: "r", Type: roleType, ManageableDepartmentIDs: []string{departmentID}}}
			a.User(login).Login = fake.Email
		}
	}
	narrow, ofSalesOnly := fake.Quirks{
		OnlyDepartment: fake.Sales,
	}, signsInAs(
		"liam",
		"department_administrator",
		fake.Sales,
	)
	onCall, policy := idArgument("group", fake.OnCall), `"require_training": false, "identity_field": "LOGIN", `
	checkPlainReads(t, map[string]plainRead{
		"a group of the whole company": {
			quirks: narrow, edit: ofSalesOnly, arguments: onCall, want: partial, said: mentions(fake.Email, fake.Sales),
		},
		"everyone": {quirks: narrow, edit: ofSalesOnly, want: partial, said: mentions(fake.Email)},
		"a policy": {
			quirks: narrow, edit: ofSalesOnly, source: "access_policy", arguments: policy + `"everyone": true`, want: partial,
			said: mentions(fake.Email),
		},
		"someone who is missing": {
			quirks: narrow, edit: ofSalesOnly, source: "user", arguments: `"login": "ann", "ignore_missing": true`,
			want: partial, said: mentions(fake.Email),
		},
		"results": {
			quirks: narrow, edit: ofSalesOnly, source: "course_results", arguments: idArgument("course", fake.SecurityBasics),
			want: partial, said: mentions(fake.Email),
		},
		"an administrator whose department is not listed": {
			quirks: narrow, arguments: onCall, want: partial, said: mentions(fake.Acme),
			edit: func(a *fake.Account) { a.User("kira").Roles = a.User("olivia").Roles },
		},
		"their own department, by ID": {quirks: narrow, edit: ofSalesOnly, arguments: onCallInSales, want: "kira noah"},
		"their own department, by name": {
			quirks: narrow, edit: ofSalesOnly, want: "jonas kira noah",
			arguments: `"departments": ["Sales"], "include_subdepartments": true, "groups": ["On-call"]`,
		},
		"a policy for their own department": {
			quirks: narrow, edit: ofSalesOnly, source: "access_policy", output: "identities", want: "kira noah",
			arguments: policy + `"departments": ["Sales"], "groups": ["On-call"]`,
		},
		"the top department": {
			edit: signsInAs("liam", "custom", fake.Acme), arguments: idArgument("group", fake.Ops), want: "ann chloe",
		},
		"the top department, which names a parent": {
			edit:      func(a *fake.Account) { signsInAs("liam", "custom", fake.Acme)(a); a.Departments[0].ParentID = "above" },
			arguments: idArgument("group", fake.Ops), want: "ann chloe",
		},
	})
}
