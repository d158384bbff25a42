package policy

import (
	"fmt"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// WhyNoMembers explains a report that has no member, in a sentence or a few lines.
func (r Report) WhyNoMembers(account Account, policy Policy) string {
	if len(r.Refused) > 0 {
		return "Everyone in the audience is refused. The commonest reason:\n" + commonestReasons(r.Refused)
	}
	if argument := policy.filterThatMatchesNobody(account.Users); argument != "" {
		return fmt.Sprintf("The audience is empty, because no user matches %s.", argument)
	}
	if len(account.Users) == 0 {
		return "iSpring lists no user at all."
	}
	return "The audience is empty. Each filter matches someone, but no user matches all of them."
}

// commonestReasons has a line for each kind of reason that no other outnumbers.
// It passes over those who are not active, unless they are all that there is.
func commonestReasons(refused []*Judgement) string {
	counted := slices.DeleteFunc(slices.Clone(refused), func(p *Judgement) bool { return p.Status != model.Active })
	if len(counted) == 0 {
		counted = refused
	}

	type kind struct {
		code     Code
		training string
	}
	examples, counts, most := map[kind]string{}, map[kind]int{}, 0
	for _, person := range counted {
		details := map[kind]string{}
		for _, reason := range person.Reasons {
			details[kind{reason.Code, reason.Training}] = person.Describe(reason)
		}
		for k, detail := range details {
			examples[k] = detail
			counts[k]++
			most = max(most, counts[k])
		}
	}

	var lines []string
	for k, count := range counts {
		if count == most {
			lines = append(lines, fmt.Sprintf("\n  - %s, for %d of %d: %s", k.code, count, len(refused), examples[k]))
		}
	}
	slices.Sort(lines)
	return strings.Join(lines, "")
}

// filterThatMatchesNobody names the first argument that leaves out every user by itself, or returns "".
func (p Policy) filterThatMatchesNobody(users []*model.User) string {
	top := p.TopLevel
	for _, filter := range []struct {
		name  string
		alone Policy
	}{
		{"departments", Policy{TopLevel: model.Audience{Departments: top.Departments}}},
		{"groups", Policy{TopLevel: model.Audience{Groups: top.Groups}}},
		{"all_groups", Policy{TopLevel: model.Audience{AllGroups: top.AllGroups}}},
		{"user_ids", Policy{TopLevel: model.Audience{UserIDs: top.UserIDs}}},
		{"field_values", Policy{TopLevel: model.Audience{FieldRules: top.FieldRules}}},
		{"any audience block", Policy{Audiences: p.Audiences}},
	} {
		matches := func(u *model.User) bool { return filter.alone.inAudience(u).IsYes() }
		if len(users) > 0 && !slices.ContainsFunc(users, matches) {
			return filter.name
		}
	}
	return ""
}
