package policy

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
)

func (s *scene) evidence(t *testing.T) string {
	t.Helper()
	return Decide(s.Account, s.Policy, today).EvidenceCSV()
}

func TestEvidence(t *testing.T) {
	const start = "ann,ann,,ann@example.com,"
	for want, edit := range map[string]func(*scene){
		"true,yearly,pass,c,Basics,2026-01-10T00:00:00Z,,2027-01-10T00:00:00Z,": func(*scene) {},
		"true,yearly,certificate,f,Fire,,n1,,": func(s *scene) {
			held := map[string][]model.Certificate{"ann": {{ID: "n1"}}}
			s.Trainings[0].ValidForDays, s.Trainings[0].Passes = 0, nil
			s.Trainings[0].Certificates = []model.Transcript{{CourseID: "f", Title: "Fire", Certificates: held}}
		},
		"true,yearly,grace,,,,,2026-06-19T00:00:00Z,has not passed Basics": func(s *scene) {
			s.results()
			s.GraceDays, s.ann.AddedDate = 30, "2026-05-20"
		},
		"true,yearly,exception,,,,,2026-06-05T23:59:59Z," +
			"has not passed Basics; exception until 2026-06-05: INC-42": func(s *scene) {
			s.results()
			s.except("2026-06-05")
		},
		"false,yearly,,,,,,,has not passed Basics: the result is failed": func(s *scene) {
			s.results("failed", "2026-01-10")
		},
		`false,yearly,,c,Basics,2025-03-01T00:00:00Z,,2026-03-01T00:00:00Z,` +
			`"passed Basics on 2025-03-01, which lapsed on 2026-03-01"`: func(s *scene) { s.results("passed", "2025-03-01") },
		"true,yearly,pass,t,Track,2026-01-10T00:00:00Z,,2027-01-10T00:00:00Z," +
			"passed every course of the track; the oldest is Basics": func(s *scene) {
			s.Trainings[0].Passes = []model.Transcript{{CourseID: "t", Title: "Track", Parts: s.Trainings[0].Passes}}
		},
		"true,yearly,exception,,,,,2026-07-05T23:59:59Z," +
			"has not passed Basics; exception until 2026-07-05: INC-42": func(s *scene) {
			s.results()
			s.except("2026-07-05")
			s.GraceDays, s.ann.AddedDate = 30, "2026-05-20"
		},
		"false,yearly,,,,,,,is not active (inactive)": func(s *scene) {
			s.ann.Status, s.GraceDays, s.ann.AddedDate = model.Inactive, 30, "2026-05-20"
		},
		"true,yearly,pass,c,Basics,2026-05-25T00:00:00Z,,2027-05-25T00:00:00Z,": func(s *scene) {
			s.results("passed", "2026-05-25")
			s.GraceDays, s.ann.AddedDate = 30, "2026-05-20"
		},
		"true,yearly,not_yet_required,,,,,2026-06-19T00:00:00Z,has not passed Basics": func(s *scene) {
			s.results()
			s.GraceDays, s.ann.AddedDate = 30, "2026-05-20"
			s.Trainings[0].RequiredFrom = model.ParseMoment("2026-06-19")
		},
		"true,,,,,,,,": func(s *scene) { s.Trainings, s.GraceDays, s.ann.AddedDate = nil, 30, "2026-05-20" },
	} {
		s := newScene()
		edit(s)
		if got := s.evidence(t); got != strings.Join(evidenceHeader, ",")+"\n"+start+want+"\n" {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func TestNamesComeThroughEvidenceAsText(t *testing.T) {
	for name, want := range map[string]string{
		`Ann "Red", Lee`: `Ann "Red", Lee`, "Ann\nLee": "Ann\nLee", "Ann-Marie": "Ann-Marie",
		"=1+1": "'=1+1", "+1": "'+1", "-1": "'-1", "@SUM(A1)": "'@SUM(A1)", "\tAnn": "'\tAnn", "\rAnn": "'\rAnn",
		"\u00a0=1": "'\u00a0=1", "＝1": "'＝1", "Bo;=1+1;": "Bo;'=1+1;", "Bo\t+1": "Bo\t'+1", "Bo\n@A1": "Bo\n'@A1",
		`Bo; "=1`: `Bo;' "=1`, "Bo;Li-Na": "Bo;Li-Na", "Bo,=1": "Bo,=1", "\u200b=1": "'\u200b=1",
	} {
		s := newScene()
		s.ann.Fields = append(s.ann.Fields, model.Field{Code: "FIRST_NAME", Value: name})
		s.Trainings[0].Name = name
		rows, err := csv.NewReader(strings.NewReader(s.evidence(t))).ReadAll()
		if err != nil || len(rows) != 2 || rows[1][2] != want || rows[1][5] != want {
			t.Errorf("%q: got %q, %v", name, rows, err)
		}
	}
}

func TestEvidenceIsSortedByUserAndTraining(t *testing.T) {
	s := newScene()
	s.Users = []*model.User{person("al", "al@example.com"), s.ann}
	s.Trainings = append(s.Trainings, s.Trainings[0])
	s.Trainings[1].Name = "again"
	rows, err := csv.NewReader(strings.NewReader(s.evidence(t))).ReadAll()
	var order []string
	for _, row := range rows[1:] {
		order = append(order, row[0]+" "+row[5])
	}
	assert.Equal(t, err, nil)
	assert.Equal(t, strings.Join(order, ", "), "al again, al yearly, ann again, ann yearly")
}

// EvidenceCSV has the evidence on everyone in the report.
func (r Report) EvidenceCSV() string {
	var people []Evidence
	for _, judgement := range slices.Concat(r.Members, r.Refused) {
		people = append(people, judgement.Evidence())
	}
	return EvidenceCSV(people)
}
