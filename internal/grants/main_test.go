package grants

import (
	"flag"
	"testing"
	"time"

	"pgregory.net/rapid"

	"terraform-provider-ispring/internal/model"
)

// TestMain makes the property tests give the same result on every run. make test-properties raises the checks.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "100", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

var today = time.Date(2026, 6, 1, 12, 0, 0, 0, time.UTC)

func person(login, email string) *model.User {
	return &model.User{
		ID: login, Status: model.Active,
		Fields: model.Fields{{Code: "EMAIL", Value: email}, {Code: "LOGIN", Value: login}},
	}
}

func pick[T any](t *rapid.T, from ...T) T { return rapid.SampledFrom(from).Draw(t, "one") }

func some[T comparable](t *rapid.T, from []T, least int) []T {
	return rapid.SliceOfNDistinct(rapid.SampledFrom(from), least, len(from), rapid.ID).Draw(t, "some")
}

func seldom(t *rapid.T) bool { return pick(t, false, false, false, true) }

func everyone(*model.User) model.Verdict { return model.Yes }
