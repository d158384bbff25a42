package client

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"
	"unique"

	"golang.org/x/text/unicode/norm"
)

// Optional is a value that the service may leave out.
type Optional[T any] struct {
	Value   T
	Present bool
}

// CleanID gives the one spelling in which IDs are compared. The vendor's own
// sample has a space inside an <id>.
func CleanID(id string) string { return strings.ToLower(CleanName(id)) }

// CleanIDs cleans and sorts ids, and drops repeats.
func CleanIDs(ids []string) []string {
	cleaned := make([]string, len(ids))
	for i, id := range ids {
		cleaned[i] = CleanID(id)
	}
	slices.Sort(cleaned)
	return slices.Compact(cleaned)
}

// CleanName trims a name and composes it, as Terraform composes every string.
func CleanName(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

// common lets the many records that repeat a value share its memory.
func common(value string) string { return unique.Make(value).Value() }

// parser reads the values of one record and keeps the first fault, so that a
// conversion can be written as one struct literal.
type parser struct{ err error }

func (p *parser) failf(format string, args ...any) {
	p.err = cmp.Or(p.err, fmt.Errorf(format, args...))
}

func (p *parser) requiredID(element, text string) string {
	id := p.id(element, text)
	if id == "" {
		p.failf("the record is without its ID, <%s>", element)
	}
	return id
}

func (p *parser) id(element, text string) string {
	if strings.ContainsRune(text, utf8.RuneError) {
		p.failf("the ID in <%s> is garbled", element)
	}
	return CleanID(text)
}

// strayWire catches a child of unknown name in a nested list.
type strayWire struct{ XMLName xml.Name }

// checkItems fails a nested list that has children, but none that are known.
func (p *parser) checkItems(element string, known int, stray *strayWire) {
	if known == 0 && stray != nil {
		p.failf("<%s> has items of the unknown name <%s>", element, stray.XMLName.Local)
	}
}

type idsWire struct {
	IDs   []string   `xml:"id"`
	Stray *strayWire `xml:",any"`
}

func (p *parser) ids(element string, wire idsWire) []string {
	p.checkItems(element, len(wire.IDs), wire.Stray)
	for i, text := range wire.IDs {
		wire.IDs[i] = common(p.id(element, text))
	}
	slices.Sort(wire.IDs)
	return slices.DeleteFunc(slices.Compact(wire.IDs), func(id string) bool { return id == "" })
}

func (p *parser) flag(element, text string) bool {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "1", "true":
		return true
	case "0", "false", "":
	default:
		p.failf("<%s> holds %q, which is neither true nor false", element, text)
	}
	return false
}

func (p *parser) number(element, text string) Optional[float64] {
	if text = strings.TrimSpace(text); text == "" {
		return Optional[float64]{}
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		p.failf("<%s> holds %q, which is not a number", element, text)
	}
	return Optional[float64]{Value: value, Present: true}
}

// timeLayouts without an offset are read as UTC.
var timeLayouts = []string{
	time.DateOnly, time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02 15:04:05Z07:00", "2006-01-02T15:04:05", time.DateTime,
}

// moment reads a date or a timestamp, keeping its offset.
func (p *parser) moment(element, text string) Optional[time.Time] {
	if text = strings.TrimSpace(text); text == "" {
		return Optional[time.Time]{}
	}
	for _, layout := range timeLayouts {
		if at, err := time.Parse(layout, text); err == nil {
			return Optional[time.Time]{Value: at, Present: true}
		}
	}
	p.failf("<%s> holds %q, which is not a date", element, text)
	return Optional[time.Time]{}
}

// deadline is a moment for which a plain date means the end of that day.
func (p *parser) deadline(element, text string) Optional[time.Time] {
	at := p.moment(element, text)
	if len(strings.TrimSpace(text)) == len(time.DateOnly) {
		at.Value = at.Value.Add(24*time.Hour - time.Nanosecond)
	}
	return at
}

// day gives YYYY-MM-DD as the service wrote it, or "".
func (p *parser) day(element, text string) string {
	if !p.moment(element, text).Present {
		return ""
	}
	return common(strings.TrimSpace(text)[:len(time.DateOnly)])
}
