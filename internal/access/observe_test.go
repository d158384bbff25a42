package access

import (
	"errors"
	"maps"
	"testing"
	"time"

	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/model"
)

func TestObserve(t *testing.T) {
	type users = map[string]grants.UserFacts
	known := users{"ann": {Status: model.Active, Department: "before"}, "deleted": {Status: model.Active}}
	for failing, want := range map[string]users{
		"":            {"ann": {Status: model.Inactive, Department: "Ops"}, "deleted": {IsMissing: true}},
		"Departments": {"ann": {Status: model.Inactive, Department: "ops"}, "deleted": {IsMissing: true}},
		"Users":       known,
	} {
		r := newRecords()
		r.user("ann").Status, r.failures[failing] = model.Inactive, errors.New("down")
		facts, err := Observe(t.Context(), directory.New(r, func() time.Time { return today }), grants.Facts{Users: known})
		if !maps.Equal(facts.Users, want) || !facts.Now.Equal(today) || (err != nil) != (failing == "Users") {
			t.Errorf("with %q failing: %+v, %v", failing, facts, err)
		}
	}
}
