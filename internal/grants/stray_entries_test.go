package grants

import (
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

func annAndBob(alwaysRemove ...string) List {
	return List{AlwaysRemove: alwaysRemove, Decision: policy.Decision{
		Terms: policy.Terms{IdentityField: "EMAIL"},
		People: []*policy.Person{
			{UserID: "u1", Identity: "ann@example.com"},
			{UserID: "u2", Identity: "bob@a.test", IsExcluded: model.Yes}, {UserID: "u3", HasNoIdentity: model.Yes},
		},
	}}
}

func TestStrayEntries(t *testing.T) {
	const quiet, once, always = 0, 1, 2
	for entry, want := range map[string]int{
		"Ann@example.com": quiet, "bob@a.test": quiet, "u3": quiet, "existing@a.test": quiet,
		"ann@exmaple.com": once, "00000009-0001-11ee-8000-0242ac130002": once,
		"ann": always, "ann@example.com, bob@a.test": always, "ann@example.com;bob@a.test": always,
	} {
		t.Run(entry, func(t *testing.T) {
			list := annAndBob(entry)
			first := list.TakeOver([]string{"existing@a.test"})
			second := list.Next(first.Memory)
			assert.Equal(t, len(list.StrayEntries(nil, first))+len(list.StrayEntries(list.AlwaysRemove, second)), want)
		})
	}
}

func TestEntryThatHasDoneItsWorkStaysQuietOnceItsUserIsDeleted(t *testing.T) {
	list := annAndBob("u1")
	first := list.First()
	list.Decision.People = nil
	assert.Equal(t, list.StrayEntries(list.AlwaysRemove, list.Next(first.Memory)), nil)
}

func TestNearMissesLeaveOutWhoeverIsLockedOut(t *testing.T) {
	for other, want := range map[string][]NearMiss{"u2": {{"ann@example.com;", "ann@example.com"}}, "u1": nil} {
		list := annAndBob("ann@example.com;", other)
		assert.Equal(t, list.NearMisses(list.First().Memory), want)
	}
}

func TestNearestIdentity(t *testing.T) {
	for _, text := range []string{"ann", "anne", "ann@exmaple.com"} {
		assert.Equal(t, annAndBob().NearestIdentity(text, Memory{}), "ann@example.com")
	}
	assert.Equal(t, List{}.NearestIdentity("ann", Memory{}), "")
}
