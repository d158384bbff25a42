package policy

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/net/idna"

	"terraform-provider-ispring/internal/model"
)

// domains says whose email is at one of a policy's domains.
type domains struct {
	// allowed is nil if any email will do, or none.
	allowed []string
	// doubted holds the domains in use that one of those may have been meant as.
	doubted map[string]model.Problem
	// anyIsInUse is set if someone has an email at one of the allowed domains.
	anyIsInUse bool
}

func newDomains(listed []string, users []*model.User) domains {
	if listed == nil {
		return domains{}
	}
	allowed := make([]string, len(listed))
	for i, domain := range listed {
		allowed[i] = oneSpelling(model.Identity(domain))
	}
	inUse := model.Set{}
	for _, u := range users {
		inUse.Add(oneSpelling(model.DomainOf(u.Email())))
	}
	delete(inUse, "")
	return domains{allowed, misspeltDomains(allowed, inUse), inUse.HasAny(allowed)}
}

// has says whether the user's email is at an allowed domain.
func (d domains) has(u *model.User) model.Verdict {
	if d.allowed == nil {
		return model.Yes
	}
	if flaw, found := u.FieldFlaw(model.EmailField); found {
		return model.Unreadable("email_domains", flaw)
	}
	domain := oneSpelling(model.DomainOf(u.Email()))
	if slices.Contains(d.allowed, domain) {
		return model.Yes
	}
	if d.isNearlyAllowed(u.Email()) {
		return model.Unsure(model.Doubt("email_domains", "Nearly matching email",
			"These users were refused. Their email reads as one at an allowed domain, but has something around it, or "+
				"an odd character in it. Correct it in iSpring."), fmt.Sprintf("%+q", u.Email())).
			UncertainIf(d.anyIsInUse)
	}
	if doubt, found := d.doubted[domain]; found {
		return model.Unsure(doubt, "")
	}
	return model.No
}

func (d domains) isNearlyAllowed(email string) bool {
	domain := oneSpelling(model.DomainOf(model.NormalizeForComparison(email)))
	return slices.ContainsFunc(d.allowed, func(allowed string) bool { return model.Resembles(domain, allowed) })
}

// oneSpelling gives ПРИМЕР.РФ and xn--e1afmkfd.xn--p1ai as пример.рф, by IDNA. It takes only IDNA's changes
// of case and of encoding. The others would let the look-alike ſales.example pass for sales.example.
func oneSpelling(domain string) string {
	labels := strings.Split(domain, ".")
	for i, label := range labels {
		decoded, err := idna.Lookup.ToUnicode(label)
		if err != nil || decoded == label {
			continue
		}
		encoded, _ := idna.Lookup.ToASCII(decoded)
		if encoded == label || model.SameName(decoded, label) {
			labels[i] = decoded
		}
	}
	return strings.Join(labels, ".")
}
