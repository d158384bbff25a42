package transport

import (
	"bytes"
	"cmp"
	"encoding/json"
	"encoding/xml"
	"net/http"
	"regexp"
)

// errorFromReply turns a reply other than 200 into an error.
func errorFromReply(r reply, mayHoldToken bool) *Error {
	e := &Error{Kind: Unavailable, Status: r.status}
	switch r.status {
	case http.StatusBadRequest:
		e.Kind = BadRequest
	case http.StatusUnauthorized:
		e.Kind = Unauthorized
	case http.StatusForbidden:
		e.Kind = Forbidden
	case http.StatusNotFound, http.StatusMethodNotAllowed, http.StatusNotImplemented:
		e.Kind = NoSuchPath
	case http.StatusRequestURITooLong:
		e.Kind = URLTooLong
	case http.StatusTooManyRequests:
		e.Kind = Throttled
	}
	text, _ := r.text() // The status says enough of a body that cannot be decoded.
	e.Detail = serviceMessage(text)
	if mayHoldToken {
		e.Detail = reasonForNoToken(text)
	}
	if e.Detail == "" && isWebPage(r.body) {
		e.Detail, e.IsWebPage = webPageDetail, true
	}
	return e
}

const webPageDetail = "a web page answered, perhaps from a proxy or firewall"

// htmlStart goes by the body, since a service may label any reply text/html.
var htmlStart = regexp.MustCompile(`(?is)^\x{feff}?\s*(<.*)?<(!doctype html|html|head|body|title|h1|meta|script)\b`)

func isWebPage(body []byte) bool { return htmlStart.Match(body) }

// serviceMessage finds the message in an XML, JSON or plain error body.
func serviceMessage(text []byte) string {
	var body struct {
		Message     string `json:"message" xml:"message"`
		Description string `json:"error_description" xml:"error_description"`
		Error       string `json:"error" xml:"error"`
	}
	var err error
	text = bytes.TrimSpace(text)
	switch {
	case bytes.HasPrefix(text, []byte("<")):
		err = xml.Unmarshal(text, &body)
	case bytes.HasPrefix(text, []byte("{")):
		err = json.Unmarshal(text, &body)
	default:
		return string(text)
	}
	if err != nil {
		return "" // Half a message could hold half a secret, which would escape redaction.
	}
	return cmp.Or(body.Message, body.Description, body.Error)
}
