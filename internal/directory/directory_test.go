package directory

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

var today = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

const unknownID = "00000000-dead-11ee-8000-000000000000"

func list(elements ...string) []string { return append([]string{}, elements...) }

func key(attribute string, values ...string) lookup.Key { return lookup.KeyOf(attribute, values...) }

func serve(t testing.TB, account fake.Account, quirks fake.Quirks) *fake.Server {
	t.Helper()
	server := fake.Start(account, quirks)
	t.Cleanup(server.Close)
	return server
}

func serveSample(t *testing.T, quirks fake.Quirks, edits ...func(*fake.Account)) *fake.Server {
	t.Helper()
	return serve(t, sample(edits...), quirks)
}

func sample(edits ...func(*fake.Account)) fake.Account {
	account := fake.SampleCompany(today)
	for _, edit := range edits {
		edit(&account)
	}
	return account
}

func open(server *fake.Server, edits ...func(*client.Config)) *Reader {
	api, err := transport.ParseAPIURL(server.URL)
	if err != nil {
		panic(err)
	}
	config := client.Config{PageSize: 1000, Config: transport.Config{
		APIURL: api, AccountURL: fake.AccountURL, Email: fake.Email, Password: fake.Password,
		RequestTimeout: time.Minute, MaxRetries: 1, MaxConcurrentRequests: 4, FirstRetryWait: time.Microsecond,
	}}
	for _, edit := range edits {
		edit(&config)
	}
	return New(client.New(config), func() time.Time { return today }).NewReader(false)
}

func pageSize(n int) func(*client.Config) { return func(c *client.Config) { c.PageSize = n } }

// The tests read as a user would, through both fetching and selecting.
type (
	Filter         = selection.Filter
	NamedUsers     = selection.NamedUsers
	ExcludedPlaces = selection.ExcludedPlaces
)

// selectUsers reads no profiles.
func selectUsers(t *testing.T, r *Reader, f Filter) (selection.Result, error) {
	t.Helper()
	return r.Users(t.Context(), selection.Query{Filter: f})
}

func profiles(ctx context.Context, d *Reader, f Filter, codes []string) ([]selection.Profile, []model.Problem, error) {
	read := d.NewReader(d.strict)
	result, err := read.Users(ctx, selection.Query{Filter: f, IncludeProfiles: true, FieldCodes: codes})
	if err := cmp.Or(err, read.Findings.Err()); err != nil {
		return nil, nil, err
	}
	return result.Profiles, read.Findings.Warnings(), nil
}

// findUser returns a copy of the user that a key names, or nobody.
func findUser(ctx context.Context, d *Reader, key lookup.Key, ignoreMissing bool) (model.Optional[model.User], error) {
	read := d.NewReader(d.strict)
	profile, err := read.User(ctx, key, ignoreMissing, nil)
	if err = cmp.Or(err, read.Findings.Err()); !profile.Present {
		return model.Optional[model.User]{}, err
	}
	return model.Some(*profile.Value.User), err
}

// wantUsers checks whom the filter keeps, by their logins, and returns the warnings.
func wantUsers(t *testing.T, d *Reader, f Filter, want string) []model.Problem {
	t.Helper()
	read := d.NewReader(d.strict)
	result, err := selectUsers(t, read, f)
	if err := cmp.Or(err, read.Findings.Err()); err != nil {
		t.Fatal(err)
	}
	assert.Equal(t, result.Logins(), model.SortedOnce(list(strings.Fields(want)...)))
	return read.Findings.Warnings()
}

func usersError(t *testing.T, d *Reader, f Filter) error {
	t.Helper()
	users, _, err := profiles(t.Context(), d, f, nil)
	if err == nil || len(users) > 0 {
		t.Fatalf("got %d users, %v; want an error", len(users), err)
	}
	return err
}

func wantProblem(t *testing.T, err error, argument string, mentions ...string) {
	t.Helper()
	problem, ok := errors.AsType[model.Problem](err)
	if !ok || problem.Argument != argument {
		t.Fatalf("got %#v, want a problem with %q", err, argument)
	}
	for _, mention := range mentions {
		if !strings.Contains(problem.Error(), mention) {
			t.Errorf("%q does not mention %q", problem, mention)
		}
	}
}

func wantWarning(t *testing.T, warnings []model.Problem, argument string, mentions ...string) {
	t.Helper()
	if len(warnings) != 1 {
		t.Fatalf("got the warnings %v, want one", warnings)
	}
	wantProblem(t, warnings[0], argument, mentions...)
}

func wantRequests(t *testing.T, server *fake.Server, prefix string, want int) {
	t.Helper()
	if got := len(server.Requests(prefix)); got != want {
		t.Errorf("got %d requests for %s, want %d", got, prefix, want)
	}
}

func TestEqualReadsCostAsMuchAsOne(t *testing.T) {
	server := serveSample(t, fake.Quirks{Latency: 5 * time.Millisecond})
	d := open(server, pageSize(2))
	var readers sync.WaitGroup
	for n := range 20 {
		ids := list(fake.Sales, " "+strings.ToUpper(fake.SalesSupport))
		if n%2 == 0 {
			ids = list(fake.SalesSupport, fake.Sales, fake.Sales)
		}
		readers.Go(func() { wantUsers(t, d, Filter{DepartmentIDs: ids}, "jonas kira liam maya noah") })
	}
	readers.Wait()
	wantRequests(t, server, "/", 3)
}

func TestRequestThatFailedForGoodIsNotMadeAgain(t *testing.T) {
	server := serveSample(t, fake.Quirks{})
	server.Inject(fake.First(1, fake.Always), fake.Status(http.StatusForbidden, ""))
	d := open(server)
	for range 2 {
		_, err := d.Groups(t.Context())
		assert.Contains(t, fmt.Sprint(err), "403")
	}
	wantRequests(t, server, "/", 1)
}

// scribble overwrites every string that can be reached from v.
func scribble(v reflect.Value) {
	kind := v.Kind()
	switch {
	case kind == reflect.String && v.CanSet():
		v.SetString("scribbled")
	case kind == reflect.Pointer && !v.IsNil():
		scribble(v.Elem())
	case kind == reflect.Slice:
		for i := range v.Len() {
			scribble(v.Index(i))
		}
	case kind == reflect.Struct:
		for _, field := range v.Fields() {
			scribble(field)
		}
	}
}

func TestNoReaderCanAlterAnothersData(t *testing.T) {
	type answers struct {
		User         model.Optional[model.User]
		Users        []selection.Profile
		Departments  []lookup.Department
		Department   lookup.Department
		Groups       []model.Group
		Members      []string
		Courses      []model.Course
		Results      []Result
		Certificates []Certificate
	}
	read := func(d *Reader) *answers {
		var a answers
		errs, ctx := make([]error, 9), t.Context()
		a.User, errs[0] = findUser(ctx, d, key("login", "ann"), false)
		a.Users, _, errs[1] = profiles(ctx, d, Filter{}, nil)
		a.Departments, errs[2] = d.Departments(ctx, "")
		a.Department, _, errs[3] = d.Department(ctx, key("name", "Sales"))
		a.Groups, errs[4] = d.Groups(ctx)
		_, a.Members, errs[5] = d.Group(ctx, key("name", "ops"))
		a.Courses, errs[6] = d.Courses(ctx, nil)
		a.Results, errs[7] = d.Results(ctx, list(fake.SecurityBasics))
		a.Certificates, errs[8] = d.Certificates(ctx, list(fake.IncidentResponse))
		if slices.ContainsFunc(errs, func(err error) bool { return err != nil }) {
			t.Fatal(errs)
		}
		return &a
	}

	d := open(serveSample(t, fake.Quirks{}))
	scribble(reflect.ValueOf(read(d)))
	// The second service sends everything backwards, which must not show either.
	if got, want := read(d), read(open(serveSample(t,
		fake.Quirks{Reverse: true, WordBooleans: true, OtherNames: true}))); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
}
