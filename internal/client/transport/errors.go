package transport

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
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
	URLTooLong                   // 414
	Unavailable                  // any other status
	NoToken                      // the token endpoint refused the client or sent no token
	ProxyRefused                 // 407
	Unreachable                  // no whole reply arrived
	Untrusted                    // the TLS certificate did not verify
	Redirected                   // a redirect was not followed
	BadReply                     // 200, but not what was asked for
	OverLimit                    // the reply is too large, too deep or endless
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
	// After is the failure of another path, which this one was tried in place of. It may be "".
	After string
	// IsSecondRead is set if the whole list had been read once already.
	IsSecondRead bool
	// IsWebPage is set if the reply was HTML, which the API does not send.
	IsWebPage bool
	// IsReasonInPlaceOfToken is set if the token's reply had the status 200, and a message but no token.
	IsReasonInPlaceOfToken bool

	// temporary is set if a retry may succeed.
	temporary bool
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
	if e.After != "" {
		text.WriteString(". Before that, " + e.After)
	}
	return text.String()
}

// IsGatewayTimeout reports whether something between the provider and iSpring gave up waiting for the reply.
func (e *Error) IsGatewayTimeout() bool { return e.Status == http.StatusGatewayTimeout }

// Is lets callers that know nothing of HTTP test for the refusals that package model names.
func (e *Error) Is(target error) bool {
	return (target == model.ErrRejected && e.onFirstPage(BadRequest)) ||
		(target == model.ErrForbidden && e.onFirstPage(Forbidden)) ||
		(target == model.ErrUnknownShape && e.onFirstPage(BadReply) && !e.temporary) ||
		(target == model.ErrUnavailable && e.onFirstPage(NoSuchPath, Forbidden))
}

// FailedOnFirstPage reports whether a read failed at its start, in one of these ways. A failure on a later
// page says nothing about what the service offers, and must not send a caller down another path.
func FailedOnFirstPage(err error, kinds ...Kind) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && e.onFirstPage(kinds...)
}

// SaysNoSuchRecord reports whether the API itself answered this request as it does for an unknown ID.
func SaysNoSuchRecord(err error, request string) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && e.Request == request && !e.IsWebPage &&
		(e.Status == http.StatusBadRequest || e.Status == http.StatusNotFound)
}

func hasKind(err error, kind Kind) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && e.Kind == kind
}

func (e *Error) onFirstPage(kinds ...Kind) bool {
	return e.Page <= 1 && !e.IsSecondRead && slices.Contains(kinds, e.Kind)
}

func errorf(kind Kind, format string, args ...any) *Error {
	return &Error{Kind: kind, Detail: fmt.Sprintf(format, args...)}
}

// Describe turns any failure of a request into an Error that is safe to show.
func (t *Transport) Describe(request string, err error) *Error {
	described := Error{Kind: BadReply, Detail: err.Error(), temporary: errors.Is(err, xmlreply.ErrCutShort)}
	if e, ok := errors.AsType[*Error](err); ok {
		described = *e
	} else if errors.As(err, new(xmlreply.LimitError)) {
		described.Kind = OverLimit
	}
	described.Request = request
	described.Detail = t.secrets.printable(described.Detail)
	return &described
}
