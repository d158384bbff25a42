package directory

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

func peopleOf(t *testing.T, r *Reader, f Filter, keyBy string) selection.People {
	t.Helper()
	result, err := r.Users(t.Context(), selection.Query{Filter: f, KeyBy: keyBy})
	assert.Equal(t, err, nil)
	assert.Equal(t, r.Findings.Err(), nil)
	return result.People
}

func withLogins(logins ...string) Filter { return Filter{Named: NamedUsers{Logins: logins}} }

// joined gives a person's department, groups and manager, with "null" for what is absent.
func joined(p selection.Person) string {
	path, groups := "null", "null"
	if p.DepartmentPath != nil {
		path = strings.Join(p.DepartmentPath, "/")
	}
	if p.GroupNames.Present {
		groups = fmt.Sprint(p.GroupNames.Value)
	}
	return strings.TrimSpace(path + " " + groups + " " + p.ManagerEmail)
}

func titles(r *Reader) (all []string) {
	for _, problem := range r.Findings.All() {
		all = append(all, map[model.Severity]string{model.IsDoubt: "doubt: "}[problem.Severity]+problem.Title)
	}
	return all
}

func TestNamedUsersAreFoundInAnyCaseOnEveryService(t *testing.T) {
	for name, quirks := range fake.Variants() {
		t.Run(name, func(t *testing.T) {
			emails := list(" ANN@example.com", "support@example.com", "maya@example.com",
				"Zoe@x.test ", "Al@x.test", "Al@x.test")
			filter := Filter{Named: NamedUsers{Emails: emails, IgnoreMissing: true}, Statuses: list("active")}
			result, err := selectUsers(t, open(serveSample(t, quirks)), filter)
			assert.Equal(t, err, nil)
			assert.Equal(t, result.Logins(), list("ann", "ines", "jonas"))
			assert.Equal(t, result.Missing, list("Al@x.test", "Zoe@x.test ")) // Maya is inactive, and not missing.
		})
	}
}

func TestMissingEntriesAreOneErrorThatNamesThemAll(t *testing.T) {
	var gone []string
	for n := range 30 {
		gone = append(gone, fmt.Sprint("gone", n))
	}
	filter := withLogins(append(gone, "ann")...)
	filter.Statuses = list() // A filter that keeps nobody must not hide them.
	wantProblem(t, usersError(t, sampleInMemory(), filter), "user_logins", gone...)
}

func TestIgnoreMissingHidesNoOtherProblem(t *testing.T) {
	filter := Filter{Named: NamedUsers{Emails: list("kira@example.com"), IgnoreMissing: true}}
	garbled := sampleInMemory(func(a *fake.Account) { a.User("kira").Email = "k\ufffdra@example.com" })
	wantWarning(t, wantUsers(t, garbled, filter, ""), "user_emails", "may be there after all")

	twoEmails := serveSample(t, fake.Quirks{}, func(a *fake.Account) {
		a.User("liam").MoreFields = []fake.Field{{Name: "EMAIL", Value: "kira@example.com"}}
	})
	wantProblem(t, usersError(t, open(twoEmails), filter), "user_emails", "Unreadable value", `"liam"`)

	down := serveSample(t, fake.Quirks{})
	down.Inject(fake.Always, fake.Status(http.StatusForbidden, ""))
	assert.Contains(t, usersError(t, open(down), filter).Error(), "403")
}

func TestEntriesFromAFileWithAByteOrderMarkAreFound(t *testing.T) {
	const mark = "\ufeff"
	for _, named := range []NamedUsers{
		{Emails: list(mark + "kira@example.com\r")}, {Logins: list(mark + "Kira")}, {IDs: list(mark + fake.UserID(12))},
	} {
		named.IgnoreMissing = true
		result, err := selectUsers(t, sampleInMemory(), Filter{Named: named})
		assert.Equal(t, err, nil)
		assert.Equal(t, slices.Concat(result.Logins(), result.Missing), list("kira"))
	}
	wantUsers(t, sampleInMemory(), Filter{
		DepartmentIDs: list(mark + fake.Sales), Groups: list(mark + "On-call"),
		Exclude: ExcludedPlaces{Groups: list(mark + "Managers")},
	}, "maya noah")

	// The mark may have got into iSpring instead, by an import.
	imported := sampleInMemory(func(a *fake.Account) { a.User("kira").Email = mark + "kira@example.com" })
	filter := Filter{Named: NamedUsers{Emails: list("kira@example.com"), IgnoreMissing: true}}
	wantWarning(t, wantUsers(t, imported, filter, ""), "user_emails", "may be there after all")
}

func TestIgnoreMissingRefusesEntriesThatCouldBeNobodys(t *testing.T) {
	for argument, entries := range map[string][]string{
		"user_emails": {
			"ann@example.com\rbruno@example.com\rchloe@example.com", "ann@example.com, bruno@example.com", "email",
			`"ann@example.com"`, "'ann@example.com'", "Ann <ann@example.com>", "mailto:ann@example.com", "\ufeff",
			"ann@example.com;Ann", "zo\ufffd@example.com",
		},
		"user_logins": {"ann\rbruno", "ann\tAnn Lee", "ann,bruno", `"ann"`},
		"user_ids":    {fake.UserID(1) + "\r" + fake.UserID(2), fake.UserID(1) + " " + fake.UserID(2), "ann@example.com"},
	} {
		for _, entry := range entries {
			named := map[string]NamedUsers{
				"user_emails": {Emails: list(entry)}, "user_logins": {Logins: list(entry)}, "user_ids": {IDs: list(entry)},
			}[argument]
			named.IgnoreMissing = true
			wantProblem(t, usersError(t, sampleInMemory(), Filter{Named: named}), argument, "could be nobody's")
		}
	}
	_, err := findUser(t.Context(), sampleInMemory(), key("email", "a@x.test\rb@x.test"), true)
	wantProblem(t, err, "email", "could be nobody's")

	for _, gone := range []NamedUsers{
		{Emails: list("o'neil+x@пример.рф", "\ufeffzoe@x.test")}, {Logins: list("Zoe Lee", "zoe@x.test")},
		{IDs: list(unknownID)},
	} {
		gone.IgnoreMissing = true
		assert.Equal(t, wantUsers(t, sampleInMemory(), Filter{Named: gone}, ""), nil)
	}
}

func TestSmartGroupThatWasJustDeletedIsADoubt(t *testing.T) {
	for _, status := range []int{http.StatusBadRequest, http.StatusNotFound} {
		server := serveSample(t, fake.Quirks{OmitSmartGroups: true})
		server.Inject(fake.Path("/group/"+fake.Managers), fake.Status(status, ""))
		r := open(server)
		assert.Equal(t, peopleOf(t, r, withLogins("bruno"), "login").ByKey["bruno"].GroupNames.Present, false)
		assert.Equal(t, titles(r), list("doubt: Groups not known"))
	}
}

func TestNamesThatPeopleCannotTellApartAreANotice(t *testing.T) {
	twins := func(a *fake.Account) {
		a.Groups = append(a.Groups, fake.Group{ID: "g2", Name: "ops-admin"})
		a.Departments = append(a.Departments, fake.Department{ID: "d2", Name: "Sales", ParentID: fake.Acme})
		a.User("dmitri").GroupIDs = list("g2")
	}
	r := sampleInMemory(twins)
	assert.Equal(t, peopleOf(t, r, withLogins("dmitri"), "id").ByKey[fake.UserID(5)].GroupNames.Value, list("ops-admin"))
	wantWarning(t, r.Findings.All(), "key_by", "Groups with the same name", fake.OpsAdmin, `"g2"`)

	r = sampleInMemory(twins)
	peopleOf(t, r, withLogins("liam"), "id")
	wantWarning(t, r.Findings.All(), "key_by", "Departments with the same path", fake.Sales, `"d2"`)

	r = sampleInMemory(twins)
	peopleOf(t, r, withLogins("ann", "esi"), "id") // The two departments called Support have different paths.
	assert.Equal(t, titles(r), nil)
}

func TestPeopleAreJoinedAlikeOnEveryService(t *testing.T) {
	for name, quirks := range fake.Variants() {
		if quirks.OnlyGetUser {
			continue
		}
		t.Run(name, func(t *testing.T) {
			r := open(serveSample(t, quirks))
			got := map[string]string{}
			for key, person := range peopleOf(t, r, withLogins("ann", "dmitri", "kira"), "email").ByKey {
				got[key] = joined(person)
			}
			assert.Equal(t, got, map[string]string{
				"ann@example.com":    "Acme/Engineering [Managers On-call ops] olivia@example.com",
				"dmitri@example.com": "Acme/Engineering/Platform [] ann@example.com",
				"kira@example.com":   "Acme/Sales [Managers On-call]",
			})
			assert.Equal(t, titles(r), nil)
		})
	}
}

func TestWhatIsNotKnownOfAPersonIsAbsentAndADoubt(t *testing.T) {
	const noGroups, noDepartment = "Acme/Engineering/Platform null ann@example.com", "null [On-call ops-admin]"
	const groupsDoubt, departmentsDoubt = "doubt: Groups not known", "doubt: Departments not known"
	for name, test := range map[string]struct {
		quirks      fake.Quirks
		forbidden   string
		edit        func(*fake.User)
		want, doubt string
	}{
		"no departments": {forbidden: "/departments", want: noDepartment, doubt: departmentsDoubt},
		"no groups":      {forbidden: "/groups", want: noGroups, doubt: groupsDoubt},
		"members withheld": {quirks: fake.Quirks{OmitSmartGroups: true, HideMembers: true},
			want: noGroups, doubt: groupsDoubt},
		"a smart group cannot be asked": {
			quirks: fake.Quirks{OmitSmartGroups: true}, forbidden: "/group/" + fake.Managers, want: noGroups, doubt: groupsDoubt,
		},
		"an unlisted department": {edit: func(u *fake.User) { u.DepartmentID = "x" },
			want: noDepartment, doubt: departmentsDoubt},
		"an unlisted group": {edit: func(u *fake.User) { u.GroupIDs = list(fake.Ops, "x") },
			want: noGroups, doubt: groupsDoubt},
	} {
		t.Run(name, func(t *testing.T) {
			server := serveSample(t, test.quirks, func(a *fake.Account) {
				if test.edit != nil {
					test.edit(a.User("bruno"))
				}
			})
			server.Inject(fake.Path(test.forbidden), fake.Status(http.StatusForbidden, ""))
			r := open(server)
			assert.Equal(t, joined(peopleOf(t, r, withLogins("bruno"), "login").ByKey["bruno"]), test.want)
			assert.Equal(t, titles(r), list(test.doubt))
		})
	}
}

func TestUsersWithNoKeyOfTheirOwnAreLeftOut(t *testing.T) {
	r := open(serveSample(t, fake.Quirks{}, func(a *fake.Account) {
		for login, names := range map[string][]string{
			"ann": {" Ann-Lee"}, "bruno": {"two words"}, "chloe": {"twin"}, "dmitri": {"TWIN"}, "esi": {""},
			"greta": {"ann-lee"}, "hugo": {"hugo", "ines"}, "ines": {"ines"},
		} {
			for _, name := range names {
				a.User(login).MoreFields = append(a.User(login).MoreFields, fake.Field{Name: "GITHUB", Value: name})
			}
		}
	}))
	people := peopleOf(t, r, withLogins("ann", "bruno", "chloe", "dmitri", "esi", "hugo", "ines"), "github")
	assert.Equal(t, slices.Collect(maps.Keys(people.ByKey)), list("ann-lee")) // Greta is not selected.
	assert.Equal(t, people.LeftOut, map[string]string{
		fake.UserID(3):  "has a space, or a character that cannot be seen or read, in their github",
		fake.UserID(4):  `has the same github as another selected user: "twin"`,
		fake.UserID(5):  `has the same github as another selected user: "twin"`,
		fake.UserID(6):  "has no github",
		fake.UserID(9):  "has a value in their github that cannot be read",
		fake.UserID(10): `has the same github as another selected user: "ines"`,
	})
	assert.Equal(t, titles(r), list("doubt: Shared key", "doubt: Unusable key"))
	said := fmt.Sprint(r.Findings.All())
	assert.Contains(t, said, `"twin"`, `"two words"`)
	assert.Equal(t, strings.Contains(said, `"esi"`), false)
}

func TestKeyThatIsNoFieldIsAnErrorWithTheNearestCode(t *testing.T) {
	for _, quirks := range []fake.Quirks{{}, {NoFieldList: true}} {
		r := open(serveSample(t, quirks))
		_, err := r.Users(t.Context(), selection.Query{KeyBy: "emial"})
		wantProblem(t, err, "key_by", "Unknown profile field", `Did you mean "EMAIL"`)
	}
}

func TestRequestsDoNotGrowWithEntriesOrGroups(t *testing.T) {
	account := fake.Generate(3000, 100)
	account.Groups[0].Smart = true
	var emails []string
	for _, u := range account.Users[:600] {
		emails = append(emails, strings.ToUpper(u.Email))
	}
	server := serve(t, account, fake.Quirks{})
	people := peopleOf(t, open(server), Filter{Named: NamedUsers{Emails: emails}}, "email")
	assert.Equal(t, len(people.ByKey), 600)
	wantRequests(t, server, "/", 5) // Three pages of users, the departments and the groups.
}

func TestGroupIDsOfAPersonAreAllOrNone(t *testing.T) {
	all := model.Some(list(fake.Managers, fake.OnCall))
	for name, test := range map[string]struct {
		quirks fake.Quirks
		edit   func(*fake.Account)
		want   model.Optional[[]string]
	}{
		"as documented":        {want: all},
		"smart groups omitted": {quirks: fake.Quirks{OmitSmartGroups: true}, want: all},
		"a group has no name":  {edit: func(a *fake.Account) { a.Groups[3].Name = "" }, want: all},
		"members withheld":     {quirks: fake.Quirks{OmitSmartGroups: true, HideMembers: true}},
	} {
		t.Run(name, func(t *testing.T) {
			account := sample()
			if test.edit != nil {
				test.edit(&account)
			}
			kira := peopleOf(t, open(serve(t, account, test.quirks)), withLogins("kira"), "login").ByKey["kira"]
			assert.Equal(t, kira.AllGroupIDs, test.want)
			assert.Equal(t, slices.Contains(kira.GroupIDs, fake.Managers), !test.quirks.OmitSmartGroups)
		})
	}
}

func TestNobodyIsTheirOwnManager(t *testing.T) {
	r := open(serveSample(t, fake.Quirks{}, func(a *fake.Account) {
		for _, login := range []string{"ann", "bruno"} {
			a.User(login).SupervisorID = a.User(login).ID
		}
	}))
	people := peopleOf(t, r, withLogins("ann", "bruno"), "login").ByKey
	assert.Equal(t, list(people["ann"].ManagerID, people["bruno"].ManagerID), list("", fake.UserID(2)))
}

func TestThousandsOfNamesakesGiveOneShortNoticeForEachKind(t *testing.T) {
	account := fake.Generate(3000, 3000)
	for i := range account.Departments {
		account.Departments[i].Name, account.Groups[i].Name = "Team", fmt.Sprint("Pair ", i/2)
	}
	r := inMemory(account)
	peopleOf(t, r, Filter{}, "id")
	assert.Equal(t, titles(r), list("Departments with the same path", "Groups with the same name"))
	said := fmt.Sprint(r.Findings.All())
	assert.Contains(t, said, fake.DepartmentID(3)+`", and 2997 more`, "The first 5 of 1500 cases")
	assert.Equal(t, len(said) < 2000, true)

	_, _, err := r.Department(t.Context(), key("name", "Team"))
	wantProblem(t, err, "name", "3000 departments", "and 2980 more")
}

func TestWhatPeopleAreJoinedToCannotFailAReadThatFindsNobody(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	server.Inject(fake.Path("/groups"), fake.Status(http.StatusInternalServerError, ""))
	server.Inject(fake.Path("/departments"), fake.Status(http.StatusForbidden, ""))
	r := open(server)
	assert.Equal(t, len(peopleOf(t, r, withLogins("hugo"), "email").ByKey), 0)
	assert.Equal(t, titles(r), nil)

	_, err := open(server).Users(t.Context(), selection.Query{Filter: withLogins("ann"), KeyBy: "email"})
	assert.Contains(t, fmt.Sprint(err), "GET /groups answered 500")
}
