package policy

import (
	"strings"
	"testing"

	"terraform-provider-ispring/internal/model"
)

func TestWhyNoMembers(t *testing.T) {
	nobody, onlyBob := []model.GroupMembers{{GroupID: "g"}}, model.Set{"bob": true}
	for want, edit := range map[string]func(*scene){
		"matches departments.": func(s *scene) { s.TopLevel.Departments.IDs = model.Set{"other": true} },
		"matches groups.":      func(s *scene) { s.TopLevel.Groups = nobody },
		"matches all_groups.":  func(s *scene) { s.TopLevel.AllGroups = nobody },
		"matches user_ids.":    func(s *scene) { s.TopLevel.UserIDs = onlyBob },
		"matches field_values.": func(s *scene) {
			s.TopLevel.FieldRules = []model.Rule{func(*model.User) model.Verdict { return model.No }}
		},
		"matches any audience block.":  func(s *scene) { s.Audiences = []model.Audience{{UserIDs: onlyBob}} },
		"no user matches all of them.": func(s *scene) { s.add("bob", ""); s.TopLevel.UserIDs = onlyBob },
		"lists no user at all.":        func(s *scene) { s.Users = nil },
		"reason:\n\n  - not_active, for 1 of 1: is not active (inactive)": func(s *scene) {
			s.ann.Status = model.Inactive
		},
		"reason:\n\n  - outside_domains, for 2 of 5: has no email at a.test": func(s *scene) {
			s.EmailDomains, s.Users = []string{"a.test"}, append(s.Users, person("bob", "bob@example.com"))
			for _, login := range []string{"x", "y", "z"} {
				s.Users = append(s.Users, &model.User{ID: login, Status: model.Inactive})
			}
		},
		"1 of 1: has not passed Basics\n  - outside_domains, for 1 of 1: has no email at a.test": func(s *scene) {
			s.results()
			s.EmailDomains = []string{"a.test"}
		},
	} {
		s := newScene()
		edit(s)
		if got := Decide(s.Account, s.Policy, today).WhyNoMembers(s.Account, s.Policy); !strings.HasSuffix(got, want) {
			t.Errorf("got %q, want it to end in %q", got, want)
		}
	}
}
