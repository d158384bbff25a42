package directory

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

// pointsOnward makes a reply look as if it had more pages.
var pointsOnward = fake.Rewrite(strings.NewReplacer("</response>", "<hasMore>true</hasMore></response>").Replace)

func asksFor(parameter, id string) fake.When {
	return func(r *http.Request) bool { return slices.Contains(r.URL.Query()[parameter], id) }
}

// manyGroups returns an account with more groups than one request takes, and their IDs.
func manyGroups() (fake.Account, []string) {
	account := fake.Generate(model.MostIDsInARequest+1, model.MostIDsInARequest+1)
	var ids []string
	for _, group := range account.Groups {
		ids = append(ids, group.ID)
	}
	return account, ids
}

func TestDoubtAboutAnyBatchOfUsersIsKept(t *testing.T) {
	account, groupIDs := manyGroups()
	for _, id := range list(groupIDs[0], groupIDs[model.MostIDsInARequest]) {
		server := serve(t, account, fake.Quirks{})
		server.Inject(asksFor("groups[]", id), pointsOnward)
		_, warnings, err := profiles(t.Context(), open(server), Filter{GroupIDs: groupIDs}, nil)
		assert.Equal(t, err, nil)
		wantWarning(t, warnings, "", "may have more pages")
	}
}

func TestDoubtsAreThoseOfTheUsersWhoAreUsed(t *testing.T) {
	filter := Filter{DepartmentIDs: list(fake.Sales), GroupIDs: list(fake.Managers)}
	isFirstRead := asksFor("groups[]", fake.Managers)
	isSecondRead := func(r *http.Request) bool { return asksFor("departments[]", fake.Sales)(r) && !isFirstRead(r) }

	server := serveSample(t, fake.Quirks{FilterSkipsSmartGroups: true})
	server.Inject(isFirstRead, pointsOnward)
	assert.Equal(t, wantUsers(t, open(server), filter, "kira"), nil)

	server = serveSample(t, fake.Quirks{FilterSkipsSmartGroups: true})
	server.Inject(isSecondRead, pointsOnward)
	wantWarning(t, wantUsers(t, open(server), filter, "kira"), "", "may have more pages")
}

func TestOfTwoCopiesOfARowTheLaterCounts(t *testing.T) {
	row := func(status int) string {
		return fmt.Sprintf("<userProfile><userId>u</userId><departmentId>d</departmentId><status>%d</status>"+
			"<fields><field><name>LOGIN</name><value>ann</value></field></fields></userProfile>", status)
	}
	for rows, want := range map[string]string{row(1) + row(3): "", row(3) + row(1): "ann"} {
		server := serveSample(t, fake.Quirks{})
		server.Inject(fake.Path("/users/v2"), fake.Reply(http.StatusOK, "<response>"+rows+"</response>"))
		wantUsers(t, open(server), Filter{Statuses: list("active")}, want)
	}
}
