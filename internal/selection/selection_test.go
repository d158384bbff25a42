package selection

import (
	"cmp"
	"errors"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

func user(id, department, email string, status model.Status) *model.User {
	return &model.User{
		ID: id, DepartmentID: department, Status: status,
		Fields: model.Fields{{Code: model.EmailField, Value: email}, {Code: model.LoginField, Value: id}},
	}
}

func TestSelect(t *testing.T) {
	everyone := lookup.NewUsers(model.UserList{List: model.List[*model.User]{Items: []*model.User{
		user("ann", "ops", "ann@x.test", model.Active), user("bob", "ops", "bob@x.test;", model.Active),
		user("cy", "sales", "ann@x.test", model.Active), user("dee", "ops", "dee@x.test", model.Inactive),
	}}})
	ops := model.DepartmentSet{IDs: model.Set{"ops": true}}
	withheld := model.Doubt("", "Withheld", "")
	for name, test := range map[string]struct {
		filter  Filter
		account Account
		want    string
	}{
		"a status":     {Filter{Statuses: []string{"inactive"}}, Account{}, "dee"},
		"a department": {Filter{}, Account{ByName: model.Audience{Departments: ops}}, "ann bob dee; Malformed email"},
		"an exclusion": {Filter{}, Account{Excluded: model.Exclusions{Departments: ops}}, "cy"},
		"an empty list": {
			Filter{Named: NamedUsers{IDs: []string{}}}, Account{Candidates: lookup.NewUsers(model.UserList{})}, "",
		},
		"an email of two":    {Filter{Named: NamedUsers{Emails: []string{"ANN@x.test"}}}, Account{}, "ann cy"},
		"an email of nobody": {Filter{Named: NamedUsers{Emails: []string{"eve@x.test"}}}, Account{}, "; No such user"},
		"a near miss": {
			Filter{Named: NamedUsers{Emails: []string{"bob@x.test"}, IgnoreMissing: true}}, Account{},
			"; The user may be there after all",
		},
		"a group that may have more members": {
			Filter{},
			Account{ByID: IDFilter{Groups: []model.GroupMembers{{Members: model.Set{"cy": true}, Unknown: &withheld}}}},
			"cy; Withheld",
		},
		"a doubt about people who are left out anyway": {
			Filter{Statuses: []string{"inactive"}},
			Account{ByID: IDFilter{Groups: []model.GroupMembers{{Members: model.Set{"dee": true}, Unknown: &withheld}}}}, "dee",
		},
	} {
		t.Run(name, func(t *testing.T) {
			var findings model.Findings
			test.account.Candidates, test.account.Everyone = cmp.Or(test.account.Candidates, everyone), everyone
			result, err := Select(Query{Filter: test.filter}, test.account, &findings)
			if problem, ok := errors.AsType[model.Problem](err); ok {
				findings.Add(problem)
			}
			got := strings.Join(result.IDs(), " ")
			for _, problem := range findings.All() {
				got += "; " + problem.Title
			}
			assert.Equal(t, got, test.want)
		})
	}
}
