package grants

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"terraform-provider-ispring/internal/policy"
)

// restored is a decision with the passes put back that iSpring hides during a retake.
type restored struct {
	decision policy.Summary
	// trainees is by user ID.
	trainees map[string]trainee
	// notes has a sentence for each user who is in on a stored pass, by user ID.
	notes map[string]string
}

// restorePasses returns the decision that the policy would have made, had iSpring listed the stored passes.
func restorePasses(decision policy.Summary, stored StoredPasses, now time.Time) restored {
	trainings := decision.Retakes.Trainings
	if len(trainings) == 0 {
		return restored{decision: decision}
	}
	r := restored{decision, make(map[string]trainee, len(decision.Retakes.Trainees)), map[string]string{}}
	for _, shown := range decision.Retakes.Trainees {
		r.trainees[shown.UserID] = newTrainee(shown, stored[shown.UserID], now)
	}

	// A member may have access for longer than the policy knows, as when a joiner's grace is all that it sees.
	r.decision.Members = slices.Clone(decision.Members)
	for i, member := range decision.Members {
		t := r.trainees[member.UserID]
		if end := t.endByHiddenPasses(trainings); end != "" && member.End.IsBefore(end) {
			r.decision.Members[i].End = end
			r.notes[t.UserID] = t.note(trainings)
		}
	}

	r.decision.Refused = nil
	for _, refusal := range decision.Refused {
		t := r.trainees[refusal.UserID]
		end := t.endByHiddenPasses(trainings)
		if end == "" {
			r.decision.Refused = append(r.decision.Refused, t.withoutMetShortfalls(refusal, trainings))
			continue
		}
		r.decision.Members = append(r.decision.Members, policy.Member{
			UserID: t.UserID, Identity: refusal.Identity, End: end, Reason: policy.TrainedDetail, DepartmentID: t.DepartmentID,
		})
		r.notes[t.UserID] = t.note(trainings)
	}
	return r
}

// trainee is what iSpring shows of one person, and what it hides.
type trainee struct {
	policy.Trainee
	// hidden is the stored passes that count and that last longer than what iSpring shows, by the key of the course.
	hidden map[string]policy.Pass
}

func newTrainee(shown policy.Trainee, stored map[string]policy.Pass, now time.Time) trainee {
	t := trainee{shown, map[string]policy.Pass{}}
	for key, pass := range stored {
		record := shown.Records[key]
		isRetaken := record.EnrolledOn > max(pass.Day, pass.EnrolledOn)
		isListed := record.Pass.Day == pass.Day
		if isRetaken && !isListed && !pass.End.HasPassed(now) && record.Pass.End.IsBefore(pass.End) {
			t.hidden[key] = pass
		}
	}
	return t
}

// endByHiddenPasses is when the person's access ends once their hidden passes count.
// It is "" if they have none, or are refused even so.
func (t trainee) endByHiddenPasses(trainings []policy.KeptTraining) policy.End {
	if len(t.hidden) == 0 {
		return ""
	}
	end := t.EndIfTrained
	for _, kept := range trainings {
		end = end.Earlier(t.bestOf(kept).end)
	}
	return end
}

// proof is how long some passes last together, with a description of each that is hidden.
type proof struct {
	end    policy.End
	hidden []string
}

func (t trainee) bestOf(kept policy.KeptTraining) proof {
	best := proof{end: kept.WaivedUntil}
	for _, course := range kept.Courses {
		if p := t.proofOf(course); best.end.IsBefore(p.end) {
			best = p
		}
	}
	return best
}

// proofOf takes the pass for the course itself, or those for all the parts of a track if they last longer.
func (t trainee) proofOf(course policy.KeptCourse) proof {
	own := proof{end: t.Records[course.Key].Pass.End}
	if pass, isHidden := t.hidden[course.Key]; isHidden {
		own = proof{pass.End, []string{describePass(course, pass)}}
	}
	if len(course.Parts) == 0 {
		return own
	}

	ofParts := proof{end: policy.Never}
	for _, part := range course.Parts {
		p := t.proofOf(part)
		ofParts = proof{ofParts.end.Earlier(p.end), append(ofParts.hidden, p.hidden...)}
	}
	if own.end.IsBefore(ofParts.end) {
		return ofParts
	}
	return own
}

func describePass(course policy.KeptCourse, pass policy.Pass) string {
	noun, lasts := "pass", "until "+string(pass.End)
	if course.IsCertificate {
		noun = "certificate"
	}
	if pass.End == policy.Never {
		lasts = "with no end"
	}
	return fmt.Sprintf("is retaking %s, and their %s of %s counts %s", course.Title, noun, pass.Day, lasts)
}

func (t trainee) note(trainings []policy.KeptTraining) string {
	var hidden []string
	for _, kept := range trainings {
		hidden = append(hidden, t.bestOf(kept).hidden...)
	}
	return strings.Join(hidden, policy.ReasonSeparator)
}

// withoutMetShortfalls takes out of a refusal each reason that a stored pass has answered.
func (t trainee) withoutMetShortfalls(refusal policy.Refusal, trainings []policy.KeptTraining) policy.Refusal {
	for place, shortfall := range t.Shortfalls {
		if t.bestOf(trainings[place]).end != "" {
			refusal.Reason = withoutReason(refusal.Reason, shortfall)
		}
	}
	return refusal
}

// withoutReason takes one reason out of several. It leaves a reason that stands alone.
func withoutReason(reasons, unwanted string) string {
	if rest, isLast := strings.CutSuffix(reasons, policy.ReasonSeparator+unwanted); isLast {
		return rest
	}
	return strings.Replace(reasons, unwanted+policy.ReasonSeparator, "", 1)
}
