package client

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
)

// Kind sorts failures by what can be done about them.
type Kind int

// The kinds of failure.
const (
	BadRequest   Kind = iota + 1 // 400, which is also how the service reports an unknown ID
	Unauthorized                 // 401
	Forbidden                    // 403
	NoSuchPath                   // 404, 405 or 501
	Throttled                    // 429
	Unavailable                  // any other status
	NoToken                      // the token endpoint refused the client or sent no token
	Unreachable                  // no whole reply arrived
	Untrusted                    // the TLS certificate did not verify
	Redirected                   // a redirect was not followed
	BadReply                     // 200, but not what was asked for
	OverLimit                    // see limits.go
)

// Error is a failed request. Its text is safe to show: it holds no secret, no
// query and no control character.
type Error struct {
	Kind Kind
	// Request is the method and path.
	Request string
	// Status is the HTTP status, or zero where that was not the fault.
	Status   int
	Detail   string
	Page     int
	Attempts int

	transient bool
}

func (e *Error) Error() string {
	var text strings.Builder
	text.WriteString(e.Request)
	if e.Page > 1 {
		fmt.Fprintf(&text, " (page %d)", e.Page)
	}
	if e.Status != 0 {
		text.WriteString(strings.TrimRight(fmt.Sprintf(" answered %d %s", e.Status, http.StatusText(e.Status)), " "))
	} else {
		text.WriteString(" failed")
	}
	if e.Attempts > 1 {
		fmt.Fprintf(&text, " after %d attempts", e.Attempts)
	}
	if e.Detail != "" {
		text.WriteString(": " + e.Detail)
	}
	return text.String()
}

// Refused reports whether a read failed outright in one of these ways. A
// failure on a later page never counts: it says nothing about what the service
// offers, and must not send a caller down another path.
func Refused(err error, kinds ...Kind) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && e.Page <= 1 && slices.Contains(kinds, e.Kind)
}

func errorf(kind Kind, format string, args ...any) *Error {
	return &Error{Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// describe readies err for showing. An error of no kind is a fault in the reply.
func (c *Client) describe(request string, err error) *Error {
	described := Error{Kind: BadReply, Detail: err.Error()}
	if e, ok := errors.AsType[*Error](err); ok {
		described = *e
	}
	described.Request = request
	described.Detail = c.secrets.printable(described.Detail)
	return &described
}
