package policy

import (
	"slices"
	"time"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/training"
)

func newTrainingJudges(requirements []training.Requirement, now time.Time) []training.Judge {
	judges := make([]training.Judge, len(requirements))
	for i, requirement := range requirements {
		judges[i] = training.Judge{
			Requirement: requirement, Now: now, Argument: "training", DateArgument: "training",
			DoubtedStatuses: misspeltStatuses(requirement),
		}
	}
	return judges
}

// proof is a user's best proof for one training.
type proof struct {
	training.Proof
	name string
	// notYetRequired waives the training until its required_from.
	notYetRequired ruling
}

// ruling says whether the training lets the user in, by the proof or by the waiver.
func (p proof) ruling() ruling { return anyOf(ruling{p.Verdict, p.Until}, p.notYetRequired) }

// checkTrainings returns the user's best proof for each training, and the ruling on all of them together.
// notKept leaves out the trainings that have keep_during_retake.
func (j *judge) checkTrainings(u *model.User) (proofs []proof, trained, notKept ruling) {
	proofs = make([]proof, len(j.trainingJudges))
	trained, notKept = lasting(model.Yes), lasting(model.Yes)
	for i, trainingJudge := range j.trainingJudges {
		proofs[i] = proof{trainingJudge.Best(u), trainingJudge.Name, notYetRequired(trainingJudge)}
		trained = allOf(trained, proofs[i].ruling())
		if !trainingJudge.KeepDuringRetake {
			notKept = allOf(notKept, proofs[i].ruling())
		}
	}
	return proofs, trained, notKept
}

func notYetRequired(judge training.Judge) ruling {
	from := judge.RequiredFrom
	return ruling{model.YesIf(from.Present && judge.Now.Before(from.Value)), from.Value}
}

// firstToEnd names the training that is not met, or else that lapses first. Of several, it takes the first.
func firstToEnd(proofs []proof) string {
	return slices.MinFunc(proofs, func(a, b proof) int { return a.ruling().until.Compare(b.ruling().until) }).name
}

// noticeUnreadableDates reports a member whose evidence lacks a date, or who may have access for longer than is shown.
func (j *judge) noticeUnreadableDates(member *Person) {
	for _, proof := range member.proofs {
		if proof.UnreadableDate.Part != "" {
			j.findings.AddFlaws(member.User, proof.UnreadableDate)
		}
	}
}
