package directory

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"terraform-provider-ispring/internal/client"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestDepartmentLookups(t *testing.T) {
	d := open(serveSample(t, fake.Quirks{}, func(a *fake.Account) {
		a.Departments = append(a.Departments,
			fake.Department{ID: "ru", Name: "Отдел продаж"}, fake.Department{ID: "fr", Name: "Qualite\u0301 "},
			fake.Department{ID: "upper", Name: "SALES"}, fake.Department{ID: "slash", Name: "Acme / Sales"})
	}), pageSize(3))

	for _, test := range []struct {
		key  Key
		want string
	}{
		{key("name", "Sales"), fake.Sales},
		{key("name", "SALES"), "upper"},
		{key("name", "отдел ПРОДАЖ"), "ru"},
		{key("name", "QUALITÉ"), "fr"},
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
		key      Key
		mentions []string
	}{
		{key("name", "Support"), list(fake.SalesSupport, fake.EngineeringSupport, `["Acme", "Sales", "Support"]`, `["Acme", "Engineering", "Support"]`)},
		{key("name", "sales"), list("Several", fake.Sales, "upper")},
		{key("name", "Enginering"), list("No such department", `Did you mean "Engineering"?`)},
		{key("path", "Sales", "Support"), list(`"Acme / Sales / Support"`)},
		{key("code", ""), list("No such department")},
	} {
		_, _, err := d.Department(t.Context(), test.key)
		wantProblem(t, err, test.key.Attribute, test.mentions...)
	}
}

func TestBrokenTreesEnd(t *testing.T) {
	d := open(serve(t, fake.Account{Departments: []fake.Department{
		{ID: "a", Name: "A", ParentID: "b"}, {ID: "b", Name: "B", ParentID: "a"}, {ID: "c", Name: "C", ParentID: "b"},
		{ID: "self", Name: "Self", ParentID: "self"}, {ID: "orphan", Name: "Orphan", ParentID: "hidden"},
	}}, fake.Quirks{}))
	for id, want := range map[string]string{"a": "[B A] [b c]", "c": "[A B C] []", "self": "[Self] []", "orphan": "[Orphan] []"} {
		department, below, err := d.Department(t.Context(), key("id", id))
		if got := fmt.Sprint(department.Path, below); err != nil || got != want {
			t.Errorf("%s: got %s, %v; want %s", id, got, err, want)
		}
	}
	_, err := d.Departments(t.Context(), "hidden")
	wantProblem(t, err, "root_id", "hidden")
}

func TestGroupLookups(t *testing.T) {
	d := open(serveSample(t, fake.Quirks{}), pageSize(3))
	for name, want := range map[string]string{"ops": fake.Ops, "OPS-admin": fake.OpsAdmin, "On-call": fake.OnCall} {
		if group, _, err := d.Group(t.Context(), key("name", name)); err != nil || group.ID != want {
			t.Errorf("%s: got %+v, %v", name, group, err)
		}
	}
	if _, members, err := d.Group(t.Context(), key("id", fake.Ops)); !slices.Equal(members, list(fake.UserID(2), fake.UserID(4))) {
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
		key  Key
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
			for _, d := range []*Directory{open(server), listed} {
				user, _, err := d.User(t.Context(), test.key, nil, false)
				if got := fmt.Sprint(user.Value.ID, err); !strings.HasPrefix(got, test.want) || strings.Contains(got, "Did you mean") {
					t.Errorf("%s, %v: got %s, want %s", name, test.key, got, test.want)
				}
			}
		}
	}
}

func TestIgnoreMissingIgnoresNothingElse(t *testing.T) {
	d := open(serveSample(t, fake.Quirks{RejectUnknownIDs: true}))
	if user, _, err := d.User(t.Context(), key("id", unknownID), nil, true); err != nil || user.Present {
		t.Errorf("got %+v, %v", user, err)
	}
	_, _, err := d.User(t.Context(), key("email", "SUPPORT@example.com"), nil, true)
	wantProblem(t, err, "email", fake.UserID(10), fake.UserID(11))

	for status, kind := range map[int]client.Kind{
		http.StatusBadRequest: client.BadRequest, http.StatusUnauthorized: client.Unauthorized, http.StatusForbidden: client.Forbidden,
		http.StatusNotFound: client.NoSuchPath, http.StatusInternalServerError: client.Unavailable,
	} {
		server := serveSample(t, fake.Quirks{})
		server.Inject(fake.Always, fake.Status(status, ""))
		if _, _, err := open(server).User(t.Context(), key("login", "nobody"), nil, true); !client.Refused(err, kind) {
			t.Errorf("%d: got %v", status, err)
		}
	}
}

func TestLookupsAtAnyCount(t *testing.T) {
	account := fake.Generate(10_000, 10)
	for lookups, most := range map[int]int{1: 1, 200: maxSearches + 10} {
		server := serve(t, account, fake.Quirks{})
		d := open(server)
		var readers sync.WaitGroup
		for i := range lookups {
			readers.Go(func() {
				n := 10_000 - i*7
				user, _, err := d.User(t.Context(), key("login", fmt.Sprint("user", n)), nil, false)
				if err != nil || user.Value.ID != fake.UserID(n) {
					t.Errorf("user%d: got %q, %v", n, user.Value.ID, err)
				}
			})
		}
		readers.Wait()
		if got := len(server.Requests("/")); got > most {
			t.Errorf("%d look-ups took %d requests, want at most %d", lookups, got, most)
		}
	}
}
