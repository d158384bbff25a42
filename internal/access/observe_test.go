package access

import (
	"errors"
	"testing"
	"time"

	"terraform-provider-ispring/internal/directory"
)

func TestObserveNeedsTheUsersButNotTheDepartments(t *testing.T) {
	for failing, want := range map[string]struct {
		hasUsers bool
		name     string
	}{"Nothing": {true, "Ops"}, "Departments": {true, ""}, "Users": {false, ""}} {
		t.Run(failing+" failing", func(t *testing.T) {
			r := newRecords()
			r.failures[failing] = errors.New("down")
			account, err := Observe(t.Context(), directory.New(r, func() time.Time { return today }))
			if (err == nil) != want.hasUsers || (len(account.Users) > 0) != want.hasUsers ||
				account.DepartmentNames["ops"] != want.name {
				t.Errorf("got %+v and %v, want %+v", account, err, want)
			}
		})
	}
}
