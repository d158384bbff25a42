package writtendate

import (
	"flag"
	"slices"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/model"

	"pgregory.net/rapid"
)

// TestMain makes the property tests give the same result on every run.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "5000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

var (
	clearLayouts = []string{
		"2006-01-02", "2006/01/02", "2006.01.02", "2006-1-2", "2 Jan 2006", "02-Jan-2006", "2 January 2006",
		"January 2, 2006", "Jan 2 2006", "Jan. 2, 2006", "20060102", "Monday, January 2, 2006", "Mon 2 Jan 2006",
	}
	dayFirstLayouts   = []string{"02.01.2006", "2/1/2006", "02-01-2006", "2. 1. 2006"}
	monthFirstLayouts = []string{"01.02.2006", "1/2/2006", "01-02-2006"}
	midnights         = []string{
		"", " 00:00", " 0:00", " 00:00:00", "T00:00:00", " 00:00:00.000", " 12:00:00 AM", " 12:00 am",
	}
)

func drawDay(t *rapid.T) time.Time {
	return time.Date(1990, 1, 1+rapid.IntRange(0, 40_000).Draw(t, "day"), 0, 0, 0, 0, time.UTC)
}

func write(t *rapid.T, day time.Time, layouts []string) string {
	text := day.Format(rapid.SampledFrom(layouts).Draw(t, "layout")) + rapid.SampledFrom(midnights).Draw(t, "midnight")
	return rapid.SampledFrom([]string{text, strings.ToUpper(text), " " + text + "\u00a0"}).Draw(t, "spelling")
}

func TestDayIsReadBackFromEveryAcceptedForm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		day := drawDay(t)
		isDay := func(at model.Optional[time.Time]) bool { return at.Present && at.Value.Equal(day) }
		plain := write(t, day, clearLayouts)
		if w := Parse(plain); !isDay(w.Moment()) || !w.Deadline().Value.Add(time.Nanosecond).Equal(day.Add(model.Day)) {
			t.Fatalf("%q is read as %+v", plain, w)
		}

		dayFirst, monthFirst := write(t, day, dayFirstLayouts), write(t, day, monthFirstLayouts)
		if !isDay(Parse(dayFirst).DayFirst) || !isDay(Parse(monthFirst).MonthFirst) {
			t.Fatalf("%q or %q is not %s in its own order", dayFirst, monthFirst, day)
		}
		canBeTwoDays := day.Day() <= 12 && day.Day() != int(day.Month())
		for _, text := range []string{dayFirst, monthFirst} {
			if only := Parse(text).Moment(); only.Present == canBeTwoDays || (only.Present && !isDay(only)) {
				t.Fatalf("with no order, %q is read as %v", text, only)
			}
		}
	})
}

// The layouts are what someone may have meant. Go's own parser says which days those are.
func TestNoTextIsReadAsALaterDayThanItCouldMean(t *testing.T) {
	meanings := []string{"2006-1-2", "2-1-2006", "1-2-2006", "2-1-06", "1-2-06", "06-1-2"}
	number, year := rapid.StringMatching(`[0-3]?\d|1[0-3]`), rapid.StringMatching(`(20)?[0-4]\d`)
	tried, read := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		words := rapid.SliceOfN(number, 2, 2).Draw(t, "numbers")
		words = slices.Insert(words, rapid.IntRange(0, 2).Draw(t, "place of the year"), year.Draw(t, "year"))
		text := strings.Join(words, rapid.SampledFrom([]string{"-", ".", "/"}).Draw(t, "separator"))
		got := Parse(text + rapid.SampledFrom(midnights).Draw(t, "midnight")).Moment()
		tried++
		if !got.Present {
			return
		}
		read++
		isMeant := false
		for _, layout := range meanings {
			meant, err := time.Parse(layout, strings.Join(words, "-"))
			if err == nil && got.Value.After(meant) {
				t.Fatalf("%q is read as %s, and could mean %s", text, got.Value, meant)
			}
			isMeant = isMeant || (err == nil && got.Value.Equal(meant))
		}
		if !isMeant {
			t.Fatalf("%q is read as %s, which it cannot mean", text, got.Value)
		}
	})
	if read < tried/20 {
		t.Errorf("only %d of %d texts were dates", read, tried)
	}
}

func TestTimeOfDayEndsAccessAtThatMoment(t *testing.T) {
	for text, want := range map[string]string{
		"2027-04-03 17:30":              "2027-04-03T17:30:00Z",
		"4/30/2027 5:30:15 PM":          "2027-04-30T17:30:15Z",
		"30.04.2027 00:00:01":           "2027-04-30T00:00:01Z",
		"2027-12-01 01:00:00+00":        "2027-12-01T01:00:00Z",
		"2027-12-01 00:00:00+00":        "2027-12-01T00:00:00Z",
		"2027-12-01 02:00:00.5 +0200":   "2027-12-01T00:00:00Z",
		"2027-12-01 23:00:00-05":        "2027-12-02T04:00:00Z",
		"2027-12-01T05:30+05:30":        "2027-12-01T00:00:00Z",
		"Wed, 01 Dec 2027 01:00:00 GMT": "2027-12-01T01:00:00Z",
		"Wed 01/12/2027 00:00 UTC":      "2027-12-01T00:00:00Z",
		"2027-04-03T00:00:00Z":          "2027-04-03T00:00:00Z",
		"2027-04-03T00:00:00+02:00":     "2027-04-02T22:00:00Z",
	} {
		if got := Parse(text).Deadline().Value.UTC().Format(time.RFC3339); got != want {
			t.Errorf("%q ends at %s, want %s", text, got, want)
		}
	}
}

func TestTextThatIsNoDate(t *testing.T) {
	for _, text := range []string{
		"", "2027", "2027-04", "Apr 2027", "2027-13-01", "31.02.2027", "3 Mai 2027", "2027-04-03 25:00",
		"2027-04-03 00:00 CET", "2027-04-03 or later", "3-Apr-27", "46480", "٢٠٢٧-٠٤-٠٣", "2027-04-03T10:00:00+24:00",
		"03042027", "20122027", "20271301", "Monday, December 1, 2027", "2027-04-03 09:00-12:00", "2027-04-03 09:00:00-17",
	} {
		if got := Parse(text); got.DayFirst.Present || got.MonthFirst.Present {
			t.Errorf("%q is read as %+v", text, got)
		}
	}
}
