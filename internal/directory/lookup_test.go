package directory

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/lookup"
)

func TestDepartmentLookups(t *testing.T) {
	d := sampleInMemory(func(a *fake.Account) {
		a.Departments = append(a.Departments,
			fake.Department{ID: "ru", Name: "Отдел продаж"}, fake.Department{ID: "fr", Name: "Qualite\u0301 "},
			fake.Department{ID: "upper", Name: "SALES"}, fake.Department{ID: "slash", Name: "Acme / Sales"})
	})

	for _, test := range []struct {
		key  lookup.Key
		want string
	}{
		{key("name", "Sales"), fake.Sales},
		{key("name", "SALES"), "upper"},
		{key("name", "отдел ПРОДАЖ"), "ru"},
		{key("name", "QUALITÉ"), "fr"},
		{key("name", "site\u00a0 reliability"), fake.Reliability},
		{key("code", "sre"), fake.Reliability},
		{key("id", " "+strings.ToUpper(fake.Platform)), fake.Platform},
		{key("path", "Acme", "Sales", "Support"), fake.SalesSupport},
		{key("path", "acme", "engineering", "support"), fake.EngineeringSupport},
		{key("path", "Acme / Sales"), "slash"},
	} {
		if got, _, err := d.Department(t.Context(), test.key); err != nil || got.ID != test.want {
			t.Errorf("%v: got %q, %v", test.key, got.ID, err)
		}
	}

	for _, test := range []struct {
		key      lookup.Key
		mentions []string
	}{
		{
			key("name", "Support"), list(fake.SalesSupport, fake.EngineeringSupport, `["Acme", "Sales", "Support"]`,
				`["Acme", "Engineering", "Support"]`),
		},
		{key("name", "sales"), list("Several", fake.Sales, "upper")},
		{key("name", "Enginering"), list("No such department", `Did you mean "Engineering"?`)},
		{key("path", "Sales", "Support"), list(`"Acme / Sales / Support"`)},
		{key("code", ""), list("No such department")},
	} {
		_, _, err := d.Department(t.Context(), test.key)
		wantProblem(t, err, test.key.Argument(), test.mentions...)
	}
}

func TestRenamedRecordsOfferTheNearestNames(t *testing.T) {
	d := sampleInMemory()
	_, _, err := d.Department(t.Context(), key("name", "Product Engineering and Operations"))
	wantProblem(t, err, "name", `The nearest are "Engineering", `, "survives a rename")
	_, _, err = d.Group(t.Context(), key("name", "Pager rota (on call)"))
	wantProblem(t, err, "name", `The nearest are "On-call", `)
	_, err = d.Course(t.Context(), key("title", "Information security, the basics, for all staff"), "")
	wantProblem(t, err, "title", `The nearest are "Security Basics", `)
}

func TestBrokenTreesEnd(t *testing.T) {
	d := inMemory(fake.Account{Departments: []fake.Department{
		{ID: "a", Name: "A", ParentID: "b"}, {ID: "b", Name: "B", ParentID: "a"}, {ID: "c", Name: "C", ParentID: "b"},
		{ID: "self", Name: "Self", ParentID: "self"}, {ID: "orphan", Name: "Orphan", ParentID: "hidden"},
	}})
	for id, want := range map[string]string{
		"a": "[] false", "c": "[] false", "self": "[] false", "orphan": "[Orphan] false",
	} {
		department, below, err := d.Department(t.Context(), key("id", id))
		if got := fmt.Sprint(department.Path, below.Present); err != nil || got != want {
			t.Errorf("%s: got %s, %v; want %s", id, got, err, want)
		}
	}
	_, err := d.Departments(t.Context(), "hidden")
	wantProblem(t, err, "root_id", "hidden")
}

func TestGroupLookups(t *testing.T) {
	d := sampleInMemory()
	for name, want := range map[string]string{"ops": fake.Ops, "OPS-admin": fake.OpsAdmin, "On-call": fake.OnCall} {
		if group, _, err := d.Group(t.Context(), key("name", name)); err != nil || group.ID != want {
			t.Errorf("%s: got %+v, %v", name, group, err)
		}
	}
	if _, members, err := d.Group(t.Context(), key("id", fake.Ops)); !slices.Equal(members,
		list(fake.UserID(2), fake.UserID(4))) {
		t.Errorf("got %v, %v", members, err)
	}
	_, _, err := d.Group(t.Context(), key("name", "admin"))
	wantProblem(t, err, "name", `Did you mean "ops-admin"?`)

	_, _, err = open(serveSample(t, fake.Quirks{HideMembers: true})).Group(t.Context(), key("name", "ops"))
	wantProblem(t, err, "", "has 2 members")
}

func TestUserLookupDoesNotDependOnTheWayTaken(t *testing.T) {
	edit := func(a *fake.Account) {
		a.User("ann").Email = "ann+ci@example.com"
		a.User("bruno").Login = "Андрей"
		a.User("chloe").Login = "chloe\u0301"
		a.User("dmitri").Login, a.User("esi").Login = "zoe\u0308", "zoë"
		a.User("farid").Email = "\u017fam@example.com"
		a.User("kira").Email = "liam@example.com"
	}
	const missing, several = "No such user", "Several users"
	tests := []struct {
		key  lookup.Key
		want string
	}{
		{key("email", "Ann+ci@Example.com"), fake.UserID(2)},
		{key("email", "ann+ci@example.com"), fake.UserID(2)},
		{key("login", "АНДРЕЙ"), fake.UserID(3)},
		{key("login", "chloé"), fake.UserID(4)},
		{key("id", strings.ToUpper(fake.UserID(15))), fake.UserID(15)},
		{key("email", "Support@example.com"), fake.UserID(11)},
		{key("email", "SUPPORT@example.com"), several},
		{key("email", "liam@example.com"), several},
		{key("login", "zoë"), several},
		{key("email", "sam@example.com"), missing},
		{key("login", "noa"), missing},
		{key("id", unknownID), missing},
	}
	services := fake.Variants()
	services["case folded"] = fake.Quirks{FoldCase: true}
	services["filters ignored, one row a page"] = fake.Quirks{IgnoreFilters: true, PageCap: 1}

	for name, quirks := range services {
		server := serveSample(t, quirks, edit)
		listed := open(server)
		if _, _, err := profiles(t.Context(), listed, Filter{}, nil); err != nil {
			t.Fatal(err)
		}
		for _, test := range tests {
			for _, d := range []*Reader{open(server), listed} {
				user, err := findUser(t.Context(), d, test.key, false)
				if got := fmt.Sprint(user.Value.ID, err); !strings.HasPrefix(got, test.want) ||
					strings.Contains(got, "Did you mean") || strings.Contains(got, "nearest") {
					t.Errorf("%s, %v: got %s, want %s", name, test.key, got, test.want)
				}
			}
		}
	}
}

func TestIgnoreMissingIgnoresNothingElse(t *testing.T) {
	d := open(serveSample(t, fake.Quirks{RejectUnknownIDs: true}))
	if user, err := findUser(t.Context(), d, key("id", unknownID), true); err != nil || user.Present {
		t.Errorf("got %+v, %v", user, err)
	}
	_, err := findUser(t.Context(), d, key("email", "SUPPORT@example.com"), true)
	wantProblem(t, err, "email", fake.UserID(10), fake.UserID(11))

	for status, kind := range map[int]transport.Kind{
		http.StatusBadRequest: transport.BadRequest, http.StatusUnauthorized: transport.Unauthorized,
		http.StatusForbidden: transport.Forbidden,
		http.StatusNotFound:  transport.NoSuchPath, http.StatusInternalServerError: transport.Unavailable,
	} {
		server := serveSample(t, fake.Quirks{})
		server.Inject(fake.Always, fake.Status(status, ""))
		if _, err := findUser(t.Context(), open(server), key("login", "nobody"), true); !transport.FailedOnFirstPage(err,
			kind) {
			t.Errorf("%d: got %v", status, err)
		}
	}
}

func TestLookupsAtAnyCount(t *testing.T) {
	account := fake.Generate(10_000, 10)
	for lookups, most := range map[int]int{1: 1, 200: maxSearches + 10} { // The list of groups is not counted.
		server := serve(t, account, fake.Quirks{})
		d := open(server)
		var readers sync.WaitGroup
		for i := range lookups {
			readers.Go(func() {
				n := 10_000 - i*7
				user, err := findUser(t.Context(), d, key("login", fmt.Sprint("user", n)), false)
				if err != nil || user.Value.ID != fake.UserID(n) {
					t.Errorf("user%d: got %q, %v", n, user.Value.ID, err)
				}
			})
		}
		readers.Wait()
		if got := len(server.Requests("/users")); got > most {
			t.Errorf("%d look-ups took %d requests, want at most %d", lookups, got, most)
		}
	}
}

// Under strict, a search must not hide a user whose email differs only in case.
func TestStrictLookupDoesNotDependOnEarlierReads(t *testing.T) {
	for _, listedFirst := range []bool{false, true} {
		d := open(serveSample(t, fake.Quirks{}))
		if listedFirst {
			wantUsers(t, d, Filter{RoleTypes: list("owner")}, "olivia")
		}
		read := d.NewReader(true)
		if _, err := read.User(t.Context(), key("email", "support@example.com"), false, nil); err != nil {
			t.Fatal(err)
		}
		wantWarning(t, read.Findings.Warnings(), "email", fake.UserID(10), fake.UserID(11), `status = "active"`)
	}
}

// Each size looks up every user of its account once, the building of the index included.
func BenchmarkLookUpEveryone(b *testing.B) {
	for _, size := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) {
			account := fake.Generate(size, 10)
			for b.Loop() {
				d := inMemory(account)
				for _, u := range account.Users {
					if found, err := findUser(b.Context(), d, key("email", u.Email), false); err != nil || found.Value.ID != u.ID {
						b.Fatal(found, err)
					}
				}
			}
		})
	}
}
