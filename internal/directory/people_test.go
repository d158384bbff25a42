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
)

func peopleOf(t *testing.T, r *Read, f Filter, keyBy string) People {
	t.Helper()
	selection, err := r.Users(t.Context(), f)
	assert.Equal(t, err, nil)
	people, err := r.People(t.Context(), selection, keyBy, nil)
	assert.Equal(t, err, nil)
	assert.Equal(t, r.Findings.Err(), nil)
	return people
}

func withLogins(logins ...string) Filter { return Filter{Named: NamedUsers{Logins: logins}} }

// joined gives a person's department, groups and manager, with "null" for what is absent.
func joined(p Person) string {
	path, groups := "null", "null"
	if p.Department.Present {
		path = strings.Join(p.Department.Value.Path, "/")
	}
	if p.GroupNames.Present {
		groups = fmt.Sprint(p.GroupNames.Value)
	}
	return strings.TrimSpace(path + " " + groups + " " + p.ManagerEmail)
}

func titles(r *Read) (all []string) {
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
			selection, err := open(serveSample(t, quirks)).Users(t.Context(), filter)
			assert.Equal(t, err, nil)
			assert.Equal(t, selection.Logins(), list("ann", "ines", "jonas"))
			assert.Equal(t, selection.Missing, list("Al@x.test", "Zoe@x.test ")) // Maya is inactive, and not missing.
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
	assert.Equal(t, titles(r), list("Shared key", "Unusable key"))
	said := fmt.Sprint(r.Findings.All())
	assert.Contains(t, said, `"twin"`, `"two words"`)
	assert.Equal(t, strings.Contains(said, `"esi"`), false)
}

func TestKeyThatIsNoFieldIsAnErrorWithTheNearestCode(t *testing.T) {
	for _, quirks := range []fake.Quirks{{}, {NoFieldList: true}} {
		r := open(serveSample(t, quirks))
		selection, _ := r.Users(t.Context(), Filter{})
		_, err := r.People(t.Context(), selection, "emial", nil)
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
	wantRequests(t, server, "/", 6) // Three pages of users, the departments, the groups and the smart one.
}
