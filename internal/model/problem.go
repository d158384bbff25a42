package model

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Severity says what a problem means for the result of a read.
type Severity int

const (
	// IsError means that the result would be wrong. The read fails.
	IsError Severity = iota
	// IsDoubt means that the result may be wrong. The setting strict makes it a warning or an error.
	IsDoubt
	// IsNotice means that something is odd, and the result is right anyway. It is always a warning.
	IsNotice
)

// Problem is something that the user should know and can act on.
type Problem struct {
	Severity Severity
	// Argument is the argument that it concerns, or "".
	Argument string
	Title    string
	// Detail gives the cause, and then what to do.
	Detail string
}

func (p Problem) Error() string { return p.Title + ": " + p.Detail }

// Error returns a problem that fails the read.
func Error(argument, title, detail string) Problem { return Problem{IsError, argument, title, detail} }

// Doubt returns a problem that may make the result wrong, and that no further request can settle.
func Doubt(argument, title, detail string) Problem { return Problem{IsDoubt, argument, title, detail} }

// Notice returns a problem that leaves the result right.
func Notice(argument, title, detail string) Problem {
	return Problem{IsNotice, argument, title, detail}
}

// Quoted lists up to 20 values for a message, with control characters escaped.
func Quoted(values []string) string { return QuotedFirst(values, 20) }

// QuotedFirst is like Quoted, but shows at most this many.
func QuotedFirst(values []string, most int) string {
	shown := make([]string, min(len(values), most))
	for i := range shown {
		shown[i] = strconv.Quote(values[i])
	}
	if len(values) > most {
		shown = append(shown, fmt.Sprintf("and %d more", len(values)-most))
	}
	return strings.Join(shown, ", ")
}

// OneLine makes text from iSpring safe inside a message or a reason. It writes each character that could start a
// line, steer a terminal or reorder text as an escape, such as \n or \u202e.
func OneLine(text string) string {
	var line strings.Builder
	line.Grow(len(text))
	for _, c := range text {
		if unicode.IsGraphic(c) {
			line.WriteRune(c)
		} else {
			line.WriteString(strings.Trim(strconv.QuoteRune(c), "'"))
		}
	}
	return line.String()
}
