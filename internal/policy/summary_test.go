package policy

import (
	"slices"
	"testing"
)

func TestSummarySaysWhySomeoneIsAMember(t *testing.T) {
	for want, edit := range map[Member]func(*scene){
		{End: "2027-01-10T00:00:00Z", Reason: "is in the audience, and has the training"}: func(*scene) {},
		{End: Never, Reason: "is in the audience"}: func(s *scene) {
			s.Trainings = nil
		},
		{End: "2026-06-05T23:59:59Z", Reason: "has an exception: INC-42"}: func(s *scene) {
			s.results()
			s.except("2026-06-05")
		},
		{End: "2026-06-19T00:00:00Z", Reason: "is in the audience, and within a joiner's grace"}: func(s *scene) {
			s.results()
			s.GraceDays, s.ann.AddedDate = 30, "2026-05-20"
		},
	} {
		s := newScene()
		s.add("outside", "outside@example.com")
		edit(s)
		want.UserID, want.Identity = "ann", "ann@example.com"
		got := Decide(s.Account, s.Policy, today).Summary(s.Policy)
		if !slices.Equal(got.Members, []Member{want}) || got.Refused != nil {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}
