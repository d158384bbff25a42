// Package model holds the records of an iSpring account, the rules for comparing
// their IDs and names, and the problems that a read can find in them.
package model

import "errors"

// List is the records of one kind, with any doubts that these are all of them.
type List[T any] struct {
	Items  []T
	Doubts []Problem
}

// The ways in which a source can refuse a whole list. Test for them with errors.Is.
var (
	// ErrRejected means that the request was invalid. An unknown ID is one cause.
	ErrRejected = errors.New("the request was rejected")
	// ErrUnavailable means that the source has no such list, or these credentials may not read it.
	ErrUnavailable = errors.New("the list is not available")
	// ErrForbidden is the second of those two cases.
	ErrForbidden = errors.New("permission was denied")
)
