package directory

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestFilterThatMatchesNobodyIsCheckedAgainstTheChoices(t *testing.T) {
	countries := []fake.Field{
		{Name: "276", Value: "Germany"}, {Name: "250", Value: "France"}, {Name: "40", Value: "Austria"},
	}
	turned := []fake.Field{{Name: "Germany", Value: "276"}, {Name: "France", Value: "250"}, {Name: "Austria", Value: "40"}}
	levels := []fake.Field{{Name: "0", Value: "1"}, {Name: "1", Value: "2"}, {Name: "2", Value: "3"}}
	for name, c := range map[string]struct {
		choices []fake.Field
		// stored is what each user holds. The first is in Team 1, which is the one that is read.
		stored, wanted, wantDoubt string
	}{
		"the other side":              {countries, "276 250", "Germany", `profiles hold that choice as "276"`},
		"the other side, turned":      {turned, "276 250", "Germany", `profiles hold that choice as "276"`},
		"profiles hold the label":     {countries, "Germany France", "276", `profiles hold that choice as "Germany"`},
		"the other side, in any case": {countries, "276 250", "germany", `profiles hold that choice as "276"`},
		"a misspelling":               {countries, "276 250", "Germny", `The nearest are "Germany".`},
		"another case, that none has": {countries, "France France", "austria", `The nearest are "Austria".`},
		"nothing like a choice":       {countries, "276 250", "Switzerland", "ispring_profile_fields lists them"},
		"a choice that nobody has":    {countries, "276 250", "40", ""},
		"its other side":              {countries, "276 250", "Austria", ""},
		"a choice of another team":    {countries, "276 250", "250", ""},
		"a retired choice":            {countries, "276 810", "810", ""},
		"a field with no choices":     {nil, "276 250", "Germany", ""},
		"both sides, names in use":    {levels, "2 2 0", "1", ""},
		"both sides, values in use":   {levels, "1 1 3", "2", ""},
		"both sides, both in use":     {levels, "0 1 3", "2", `profiles hold that choice as "3"`},
	} {
		t.Run(name, func(t *testing.T) {
			stored := strings.Fields(c.stored)
			account := fake.Generate(len(stored), 2)
			account.FieldInfos = []fake.FieldInfo{{Code: "Other", Choices: []fake.Field{{Name: c.wanted}}}}
			account.FieldInfos = append(account.FieldInfos, fake.FieldInfo{Code: "Place", Choices: c.choices})
			for i, value := range stored {
				account.Users[i].MoreFields = []fake.Field{{Name: "Place", Value: value}}
			}
			filter := Filter{DepartmentIDs: list(fake.DepartmentID(1)), FieldValues: map[string]string{"place": c.wanted}}
			doubts := wantUsers(t, open(serve(t, account, fake.Quirks{})), filter, "")
			if (len(doubts) > 0) != (c.wantDoubt != "") || !strings.Contains(fmt.Sprint(doubts), c.wantDoubt) {
				t.Errorf("got %v, want %q", doubts, c.wantDoubt)
			}
		})
	}
}

func TestChoicesAreReadOnlyIfNobodyMatches(t *testing.T) {
	const path = "/user/profile/fields"
	server := serveSample(t, fake.Quirks{})
	wantUsers(t, open(server), Filter{FieldValues: map[string]string{"Employment": "contractor"}}, "greta")
	if got := len(server.Requests(path)); got != 0 {
		t.Errorf("got %d requests for the fields, want none", got)
	}

	server.Inject(fake.Path(path), fake.Status(http.StatusForbidden, ""))
	filter := Filter{FieldValues: map[string]string{"Employment": "temp"}}
	if doubts := wantUsers(t, open(server), filter, ""); len(doubts) > 0 {
		t.Errorf("got %v, want no doubt where the choices cannot be read", doubts)
	}
}
