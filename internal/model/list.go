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
	// ErrUnknownShape means that a whole reply came, and was not such a list.
	ErrUnknownShape = errors.New("the reply has an unknown shape")
)

// IsNotOffered reports whether a failure shows that the source has no such list for these credentials. Any other
// failure is an outage, and says nothing about the list.
func IsNotOffered(err error) bool {
	return errors.Is(err, ErrUnavailable) || errors.Is(err, ErrUnknownShape)
}

// Fetched is the outcome of a request that a read may do without: a value, or the reason why there is none.
type Fetched[T any] struct {
	value    T
	err      error
	wasAsked bool
}

// FetchedOf takes the results of a call.
func FetchedOf[T any](value T, err error) Fetched[T] { return Fetched[T]{value, err, true} }

// Get fails for the zero value too, so that nothing is taken for empty because nobody asked for it.
func (f Fetched[T]) Get() (T, error) {
	if !f.wasAsked {
		return f.value, errors.New("the provider did not ask for a list that it needs")
	}
	return f.value, f.err
}

// MostIDsInARequest keeps a URL under 2,000 characters, with room for a page token. Some proxies allow no more.
const MostIDsInARequest = 28
