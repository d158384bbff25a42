package provider

import (
	"net/http"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestFailuresSayWhatHappenedAndWhatToDo(t *testing.T) {
	for status, advice := range map[int]string{
		http.StatusBadRequest: "Check the IDs", http.StatusUnauthorized: "Check email and password",
		http.StatusForbidden: "Account Administrator",
		http.StatusNotFound:  "Check api_url", http.StatusTooManyRequests: "max_concurrent_requests",
		http.StatusBadGateway: "max_retries",
	} {
		server := serveSample(t)
		server.Inject(fake.Always, fake.Status(status, "the service's words"))
		wantMentions(t, tryRead(t, settingsFor(server)), "ERROR", "GET /", http.StatusText(status), "the service's words",
			advice)
	}
}

func TestDoubtsReachTheUser(t *testing.T) {
	p := signedIn(t, newTestServer(), serve(t, fake.SampleCompany(today), fake.Quirks{OnlyGetUser: true}))
	wantMentions(t, described(p.read("ispring_users", values{"group_ids": strs("typo")}).Diagnostics),
		"ERROR on group_ids", "typo")
}

func TestInvalidArguments(t *testing.T) {
	p := newPlugin(t, newTestServer())
	nullText := tftypes.NewValue(tftypes.String, nil)
	for source, schema := range p.schemas.DataSourceSchemas {
		for _, a := range schema.Block.Attributes {
			var bad []tftypes.Value
			switch {
			case !a.Optional && !a.Required:
			case a.Type.Is(textListType):
				bad = []tftypes.Value{strs(""), strs("active", " "), tftypes.NewValue(textListType, []tftypes.Value{nullText})}
			case a.Type.Is(textMapType):
				bad = mapSlice([]values{{}, {"": str("a")}, {"a": str("")}, {"a": nullText}}, func(v values) tftypes.Value {
					return tftypes.NewValue(textMapType, v)
				})
			case a.Type.Is(tftypes.String):
				bad = []tftypes.Value{str(" ")}
			}
			for _, value := range bad {
				wantMentions(t, p.validate(source, values{a.Name: value}), "ERROR on "+a.Name)
			}
		}
	}

	wantMentions(t, p.validate("ispring_users", values{"statuses": strs("Active")}), "ERROR on statuses")
	wantMentions(t, p.validate("ispring_users", values{"passed_course_ids": strs()}), "ERROR on passed_course_ids",
		"Use null")
	wantMentions(t, p.validate("ispring_users", values{"certified_course_ids": strs()}), "ERROR on certified_course_ids",
		"Use null")
	wantMentions(t, p.validate("ispring_users", values{"passed_since": str("2026-01-01")}), "ERROR on passed_since",
		"passed_course_ids")
	wantMentions(t, p.validate("ispring_users", values{"passed_since": str("01/02/2026"), "passed_course_ids": strs("a")}),
		"RFC 3339")
	wantMentions(t, p.validate("ispring_user", nil), "Exactly one")
	wantMentions(t, p.validate("ispring_group", values{"id": str("a"), "name": str("b")}), "Exactly one")
	wantMentions(t, p.validate("ispring_department", values{"path": strs()}), "ERROR on path")
	wantMentions(t, p.validate("ispring_users",
		values{"passed_course_ids": tftypes.NewValue(textListType, tftypes.UnknownValue)}))
}
