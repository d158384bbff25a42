package model

import (
	"cmp"
	"strings"
)

// Verdict answers whether one user meets one rule: yes, no, or "not without this problem".
//
// Verdicts are ordered: no; notice, doubt and error; uncertain; yes. And takes the lower of two,
// and Or the higher. So a problem survives only if it could change the answer: a plain no
// hides it under And, and a yes hides it under Or. The zero value is a plain no.
type Verdict struct {
	yes     bool
	problem *Problem
	detail  string
	// isUncertain is set if the problem's cause is in this one user's records.
	isUncertain bool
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

// Uncertain is like Unsure, for a problem whose cause is in the user's own records. It says nothing against the
// rest of the read, so a policy can go on without deciding about that user.
func Uncertain(problem Problem, detail string) Verdict {
	return Verdict{problem: &problem, detail: detail, isUncertain: true}
}

// Unreadable returns the verdict of a rule that needs a value which could not be read.
func Unreadable(argument string, flaw Flaw) Verdict {
	return Uncertain(Error(argument, "Unreadable value",
		"iSpring sent a value that decides about a user, and it could not be read. "+
			"Correct it in iSpring, or narrow the read so that it leaves that user out."),
		cmp.Or(flaw.Detail, string(flaw.Part)))
}

// IsYes reports whether the user certainly meets the rule.
func (v Verdict) IsYes() bool { return v.yes }

// IsNo reports whether the user certainly does not meet the rule.
func (v Verdict) IsNo() bool { return !v.yes && v.problem == nil }

// IsUncertain reports whether only something in the user's own records keeps the verdict from being plain.
func (v Verdict) IsUncertain() bool { return v.isUncertain }

// UncertainIf makes an unsure verdict one about this user alone, if the condition holds.
func (v Verdict) UncertainIf(condition bool) Verdict {
	v.isUncertain = condition && v.problem != nil
	return v
}

// Cause says in a few words why a verdict is uncertain.
func (v Verdict) Cause() string {
	if v.problem.Title == "" { // It was stored.
		return v.detail
	}
	return strings.ToLower(v.problem.Title) + ": " + v.detail
}

// AsNotice returns an uncertain verdict whose problem only warns, and ends with this sentence.
func (v Verdict) AsNotice(effect string) Verdict {
	notice := *v.problem
	notice.Severity, notice.Detail = IsNotice, notice.Detail+" "+effect
	return Uncertain(notice, v.detail)
}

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
		return 6
	case v.problem == nil:
		return 0
	case v.isUncertain && v.problem.Severity == IsError:
		return 5
	case v.isUncertain:
		return 4
	case v.problem.Severity == IsError:
		return 3
	case v.problem.Severity == IsDoubt:
		return 2
	}
	return 1
}

const uncertainPrefix = "uncertain: "

// MarshalText stores a verdict without its problem, which the read that found it has reported already.
func (v Verdict) MarshalText() ([]byte, error) {
	switch {
	case v.IsYes():
		return []byte("yes"), nil
	case v.IsNo():
		return []byte("no"), nil
	case v.isUncertain:
		return []byte(uncertainPrefix + v.Cause()), nil
	}
	return []byte("unsure"), nil
}

// UnmarshalText takes any word that it does not know for unsure.
func (v *Verdict) UnmarshalText(text []byte) error {
	switch cause, isUncertain := strings.CutPrefix(string(text), uncertainPrefix); {
	case isUncertain:
		*v = Uncertain(Problem{Severity: IsNotice}, cause)
	case string(text) == "yes":
		*v = Yes
	case string(text) == "no":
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
