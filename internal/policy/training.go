package policy

import (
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

// checkTrainings returns the user's best proof for each training, and the ruling on all of them together.
func (j *judge) checkTrainings(u *model.User) ([]training.Proof, ruling) {
	proofs := make([]training.Proof, len(j.trainingJudges))
	trained := lasting(model.Yes)
	for i, trainingJudge := range j.trainingJudges {
		proofs[i] = trainingJudge.Best(u)
		trained = allOf(trained, ruling{proofs[i].Verdict, proofs[i].Until})
	}
	return proofs, trained
}

// noticeUnreadableDates reports a member whose evidence lacks a date, or who may have access for longer than is shown.
func (j *judge) noticeUnreadableDates(member *Person) {
	for _, proof := range member.proofs {
		if proof.UnreadableDate.Part != "" {
			j.findings.AddFlaws(member.User.ID, proof.UnreadableDate)
		}
	}
}
