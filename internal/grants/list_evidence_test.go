package grants

import (
	"encoding/csv"
	"maps"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

const userColumn, identityColumn, grantedColumn, noteColumn = 0, 3, 4, 12

func evidenceRows(t rapid.TB, o Outcome) [][]string {
	rows, err := csv.NewReader(strings.NewReader(o.EvidenceCSV)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

// checkReports is what the list promises of its evidence and its ends, in any run.
func checkReports(t rapid.TB, o Outcome, now time.Time) {
	holders, want := map[string]string{}, map[string]string{}
	for identity, grant := range o.Grants {
		want[identity] = grant.UserID
		if !grant.End.Time().After(now) {
			t.Fatalf("on %s, %s has a grant until %s", now, identity, grant.End)
		}
	}
	hasGrant := model.Set{}
	for _, userID := range want {
		hasGrant[userID] = userID != ""
	}
	notes := map[string]string{}
	for _, row := range evidenceRows(t, o) {
		notes[row[userColumn]+row[identityColumn]] += row[noteColumn]
		if row[grantedColumn] == "true" {
			holders[row[identityColumn]] = row[userColumn]
		} else if hasGrant[row[userColumn]] {
			t.Fatalf("a holder is not granted in %q", row)
		}
	}
	if !maps.Equal(holders, want) {
		t.Fatalf("the evidence grants %v, and the list %v", holders, want)
	}
	for identity, code := range o.Held() {
		if grant, found := o.Grants[identity]; found && !strings.Contains(notes[grant.UserID+identity], code) {
			t.Fatalf("%s waits under %s, and the evidence is:\n%s", identity, code, o.EvidenceCSV)
		}
	}
}

func TestEvidenceSaysWhatTheListDoes(t *testing.T) {
	const keeps = "; keeps access meanwhile, until 2027-06-01T12:00:00Z"
	for name, test := range map[string]struct {
		happens func(*world)
		want    []string
	}{
		"nothing": {nothing, []string{"u1 p1 true "}},
		"a removal waits": {
			func(w *world) { delete(w.passed, "u1") },
			[]string{"u1 p1 true has not passed Basics; the removal of p1 waits for approval with CODE" + keeps},
		},
		"outside the audience": {
			func(w *world) { w.move("Sales", "u1") },
			[]string{"u1 p1 true is no longer in the audience; their department is Sales; " +
				"the removal of p1 waits for approval with CODE" + keeps},
		},
		"an earlier end waits": {
			func(w *world) { w.validForDays-- }, []string{"u1 p1 true the removal of p1 waits for approval with CODE" + keeps},
		},
		"an addition waits": {
			func(w *world) { w.hire("") },
			[]string{"u1 p1 true ", "u2 p2 false the addition of p2 waits for approval with CODE"},
		},
		"a rename waits": {
			func(w *world) { setIdentity(w.user("u1"), "new") },
			[]string{"u1 p1 true now has the identity new; the rename of p1 waits for approval with CODE" + keeps},
		},
		"a handover waits": {func(w *world) { w.remove("u1"); w.hire("p1") }, []string{
			"u1 p1 true is not in iSpring any more; " +
				"the handover of p1 waits for approval with CODE" + keeps,
			"u2 p1 false the handover of p1 waits for approval with CODE",
		}},
		"locked out": {
			func(w *world) { w.list.AlwaysRemove = []string{"p1"} }, []string{"u1 p1 false is in always_remove as p1"},
		},
		"revoked, outside the audience": {
			func(w *world) { w.move("Sales", "u1"); leave("u1")(w) }, []string{"u1 p1 false is not active (inactive)"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(1)
			w.hasEvidence, w.list.KeepRevoked, w.list.MaxRemovals, w.list.MaxAdditions = true, true, model.Some(0), model.Some(0)
			test.happens(w)
			next := w.plan()
			var got []string
			for _, row := range evidenceRows(t, next) {
				line := strings.Join([]string{row[userColumn], row[identityColumn], row[grantedColumn], row[noteColumn]}, " ")
				for _, batch := range next.Waiting {
					line = strings.ReplaceAll(line, batch.Code, "CODE")
				}
				got = append(got, line)
			}
			assert.Equal(t, got, test.want)
		})
	}
}

func TestRetakerIsExpiringAndHasTheirPassInTheEvidence(t *testing.T) {
	s, f := retaking(yearly("a"), "a")
	s.wait(234)
	f.run(s)
	assert.Equal(t, len(f.last.Expiring), 0)
	s.wait(1)
	f.run(s)
	assert.Equal(t, f.last.Expiring,
		map[string]Expiry{"u1": {Identity: "u1", End: passEnds, EndedBy: policy.EndedBy{Training: "block 1"}}})
	assert.Contains(t, f.last.EvidenceCSV, "u1,u1,,u1,true,block 1,pass,a,a,2026-06-01T12:00:00Z,,2027-06-01T12:00:00Z,"+
		`"is retaking a, and their pass of 2026-06-01 counts until 2027-06-01T12:00:00Z"`)
}

func TestSomeoneOutsideTheAudienceWhoWaitsIsExpiringToo(t *testing.T) {
	w := newWorld(2)
	w.user("u1").Fields[0].Value, w.user("u2").Fields[0].Value = "one@x.test", "two@x.test"
	w.user("u1").Supervisor.UserID = "u2"
	w.apply()
	w.move("out", "u1", "u2")
	w.apply()
	w.now = w.now.Add(335 * model.Day)
	assert.Equal(t, w.plan().Expiring["u1"],
		Expiry{
			Identity: "p1", End: passEnds, EndedBy: policy.EndedBy{Training: "yearly"},
			Contact: policy.Contact{Email: "one@x.test", ManagerEmail: "two@x.test"},
		})
}

func TestRevokedPersonKeepsTheirNameInTheEvidence(t *testing.T) {
	w := newWorld(1)
	w.hasEvidence, w.list.KeepRevoked = true, true
	w.user("u1").Fields = append(w.user("u1").Fields, model.Field{Code: model.FirstNameField, Value: "Ann"})
	w.apply()
	w.leftGroup.Add("u1")
	for range 2 {
		w.apply()
		assert.Contains(t, w.last.EvidenceCSV, "u1,p1,Ann,p1,false,", "are not in the group Ops")
	}
}
