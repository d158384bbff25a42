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

func TestEntryLocksOutWhomeverItPlainlyMeans(t *testing.T) {
	for entry, want := range map[string]string{
		"bob":                    "ann@example.com",
		"BOB ":                   "ann@example.com",
		"Bob <bob@example.com>":  "ann@example.com",
		"bob@example.com;":       "ann@example.com",
		"mailto:bob@example.com": "ann@example.com",
		"b\ufffdb@example.com":   "ann@example.com",
		"\ufffd@example.com":     "ann@example.com bob@example.com",
		"bobby":                  "ann@example.com bob@example.com",
	} {
		list := annAndBob()
		list.Decision.People[1] = &policy.Person{UserID: "u2", Identity: "bob@example.com", Login: "bob"}
		first := list.First()
		list.AlwaysRemove = []string{entry}
		assert.Equal(t, entry+": "+summarise(list.Next(first.Memory)), entry+": "+want)
	}
}

func TestEntryMayBeAnEmailWhereTheIdentityIsAnotherField(t *testing.T) {
	w := newWorld(2)
	w.user("u1").Fields[0].Value = "ann@example.com"
	w.list.AlwaysRemove = []string{"ann@example.com"}
	assert.Equal(t, summarise(w.plan()), "p2")
}

func TestEntryThatIsAnIdentityMeansOnlyThatPerson(t *testing.T) {
	list := annAndBob("bob@a.test")
	list.Decision.People[0].Login = "bob@a.test"
	assert.Equal(t, summarise(list.First()), "ann@example.com")
}

func TestNearMissLocksOutAccessWhoseHolderIsNotKnown(t *testing.T) {
	list := annAndBob("Cy <cy@example.com>")
	list.MaxRemovals = model.Some(0)
	assert.Equal(t, summarise(list.TakeOver([]string{"cy@example.com"})), "ann@example.com")
}

func TestNearestIdentity(t *testing.T) {
	for _, text := range []string{"ann", "anne", "ann@exmaple.com"} {
		assert.Equal(t, annAndBob().NearestIdentity(text, Memory{}), "ann@example.com")
	}
	assert.Equal(t, List{}.NearestIdentity("ann", Memory{}), "")
}
