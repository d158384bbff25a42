package ispringtest

import (
	"bytes"
	"encoding/xml"
	"net/http"
	"slices"
	"strconv"
	"strings"
)

const (
	xmlType  = "application/xml"
	jsonType = "application/json"
)

// escaper leaves forbidden characters as they are, as a careless service would.
var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#13;")

type writer struct {
	out bytes.Buffer
	Quirks
}

func respond(status int, quirks Quirks, content func(*writer)) reply {
	w := &writer{Quirks: quirks}
	w.out.WriteString(xml.Header)
	w.element("response", func() { content(w) })
	return reply{status, xmlType, w.out.Bytes()}
}

func failure(status int, message string) reply {
	return respond(status, Quirks{}, func(w *writer) {
		w.text("code", strconv.Itoa(status))
		w.text("message", message)
	})
}

func notFound() reply { return failure(http.StatusNotFound, "Not found") }

func (w *writer) element(name string, content func()) {
	w.out.WriteString("<" + name + ">")
	content()
	w.out.WriteString("</" + name + ">")
}

func (w *writer) text(name, value string) {
	w.element(name, func() { w.out.WriteString(escaper.Replace(value)) })
}

func (w *writer) optional(name, value string) {
	if value != "" {
		w.text(name, value)
	}
}

func (w *writer) flag(name string, value bool) {
	digit := "0"
	if value {
		digit = "1"
	}
	w.text(name, either(w.WordBooleans, strconv.FormatBool(value), digit))
}

// ids leaves an empty list out, as the service does.
func (w *writer) ids(name string, ids []string) {
	if len(ids) > 0 {
		w.element(name, func() {
			for _, id := range ordered(w.Quirks, ids) {
				w.text("id", id)
			}
		})
	}
}

func ordered[T any](quirks Quirks, items []T) []T {
	if quirks.Reverse {
		items = slices.Clone(items)
		slices.Reverse(items)
	}
	return items
}

func either(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}
