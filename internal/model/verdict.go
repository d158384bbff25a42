package model

import "cmp"

// Verdict answers whether one user meets one rule: yes, no, or "not without this problem".
//
// Verdicts are ordered: no, then notice, doubt and error, then yes. And takes the lower of two,
// and Or the higher. So a problem survives only if it could change the answer: a plain no
// hides it under And, and a yes hides it under Or. The zero value is a plain no.
type Verdict struct {
	yes     bool
	problem *Problem
	detail  string
}

// The two plain verdicts.
var (
	Yes = Verdict{yes: true}
	No  = Verdict{}
)

// YesIf returns a plain verdict.
func YesIf(condition bool) Verdict { return Verdict{yes: condition} }

// Unsure returns a verdict that leaves the user out, and reports the problem if that decides.
// The detail says how the problem concerns this user; leave it "" if it concerns everyone alike.
func Unsure(problem Problem, detail string) Verdict {
	return Verdict{problem: &problem, detail: detail}
}

// Unreadable returns the verdict of a rule that needs a value which could not be read.
func Unreadable(argument string, flaw Flaw) Verdict {
	return Unsure(Error(argument, "Unreadable value",
		"iSpring sent a value that decides about a user, and it could not be read. "+
			"Correct it in iSpring, or narrow the read so that it leaves that user out."), flaw.Detail)
}

// IsYes reports whether the user certainly meets the rule.
func (v Verdict) IsYes() bool { return v.yes }

// IsNo reports whether the user certainly does not meet the rule.
func (v Verdict) IsNo() bool { return !v.yes && v.problem == nil }

// Not swaps yes and no. What was unsure stays so.
func (v Verdict) Not() Verdict {
	if v.problem != nil {
		return v
	}
	return YesIf(!v.yes)
}

// And is the verdict on meeting both rules.
func (v Verdict) And(other Verdict) Verdict {
	if other.Compare(v) < 0 {
		return other
	}
	return v
}

// Or is the verdict on meeting either rule.
func (v Verdict) Or(other Verdict) Verdict {
	if other.Compare(v) > 0 {
		return other
	}
	return v
}

// Compare orders verdicts from no to yes. Ties go by detail, so that the order of records never shows.
func (v Verdict) Compare(other Verdict) int {
	return cmp.Or(v.rank()-other.rank(), cmp.Compare(v.detail, other.detail))
}

func (v Verdict) rank() int {
	switch {
	case v.yes:
		return 4
	case v.problem == nil:
		return 0
	case v.problem.Severity == IsError:
		return 3
	case v.problem.Severity == IsDoubt:
		return 2
	}
	return 1
}

// MarshalText stores a verdict without its problem, which the read that found it has reported already.
func (v Verdict) MarshalText() ([]byte, error) {
	switch {
	case v.IsYes():
		return []byte("yes"), nil
	case v.IsNo():
		return []byte("no"), nil
	}
	return []byte("unsure"), nil
}

// UnmarshalText takes any word that it does not know for unsure.
func (v *Verdict) UnmarshalText(text []byte) error {
	switch string(text) {
	case "yes":
		*v = Yes
	case "no":
		*v = No
	default:
		*v = Unsure(Problem{Severity: IsNotice}, "")
	}
	return nil
}

// Rule gives a verdict on any user.
type Rule func(*User) Verdict

// AllOf is the verdict on meeting every rule.
func AllOf(rules []Rule, u *User) Verdict {
	verdict := Yes
	for _, meets := range rules {
		verdict = verdict.And(meets(u))
		if verdict.IsNo() {
			break
		}
	}
	return verdict
}
