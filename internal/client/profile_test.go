package client

import (
	"reflect"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

func profileWith(fields string) string {
	return "<response><userProfile><userId>1</userId><fields>" + fields + "</fields></userProfile></response>"
}

func field(name, value string) string {
	return "<field><name>" + name + "</name><value>" + value + "</value></field>"
}

func decodeOne(t *testing.T, body string) *model.User {
	t.Helper()
	p, err := decodeUsers([]byte(body))
	if err != nil || len(p.records) != 1 {
		t.Fatalf("got %d users, %v", len(p.records), err)
	}
	return p.records[0]
}

func TestProfileValues(t *testing.T) {
	for sent, want := range map[string]string{
		"a\x0bb\x00":                     "a\ufffdb\ufffd",
		"a&#11;b&#x0;&#x1F600;":          "a\ufffdb\ufffd😀",
		"&#xD83D;&#xFFFF;&#99999999999;": "\ufffd\ufffd\ufffd",
		"a\xffb\uffff":                   "a\ufffdb\ufffd",
		"<![CDATA[&#11;\x0b]]>&#11;":     "&#11;\ufffd\ufffd",
		"&amp;#11;":                      "&#11;",
		" ${var.x} %{ if }\n":            " ${var.x} %{ if }\n",
		" \n ":                           "",
	} {
		if got := decodeOne(t, profileWith(field("ABOUT_ME", sent))).Fields[0].Value; got != want {
			t.Errorf("%q became %q, want %q", sent, got, want)
		}
	}
}

func TestFieldNames(t *testing.T) {
	for name, test := range map[string]struct {
		sent string
		want model.Fields
	}{
		"built-in in upper case, custom as sent": {
			field("country_id", "1") + field("uB9mT", "2"),
			model.Fields{{Code: "COUNTRY", Value: "1"}, {Code: "uB9mT", Value: "2"}},
		},
		"custom look-alike first": {
			field("email", "x") + field("EMAIL", "real"),
			model.Fields{{Code: "EMAIL", Value: "real"}, {Code: "email", Value: "x"}},
		},
		"custom look-alike last": {
			field("EMAIL", "") + field("email", "x"), model.Fields{{Code: "EMAIL", Value: ""}, {Code: "email", Value: "x"}},
		},
		"repeats": {
			field("A", "") + field("A", "1") + field("A", "1"), model.Fields{{Code: "A", Value: "1"}},
		},
	} {
		if got := decodeOne(t, profileWith(test.sent)).Fields; !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}

	user := decodeOne(t, profileWith(field("EMAIL", "a")+field("EMAIL", "b")))
	if flaw, _ := user.FieldFlaw("email"); user.Email() != "" || !strings.Contains(flaw.Detail, "two different values") {
		t.Errorf("two emails: %+v", user)
	}
}

func TestUnreadableValueIsKeptAsAFlaw(t *testing.T) {
	for sent, want := range map[string]struct {
		part    model.Part
		mention string
	}{
		"<addedDate>01/02/2024</addedDate>":         {model.AddedDatePart, "not a date"},
		"<fields><email>a@b</email></fields>":       {model.FieldsPart, "unknown name <email>"},
		"<groups><groupId>g</groupId></groups>":     {model.GroupsPart, "unknown name <groupId>"},
		"<groups>a,b</groups>":                      {model.GroupsPart, "text where a list"},
		"<groups><id>a\x01</id></groups>":           {model.GroupsPart, "garbled"},
		"<userRoles><role>owner</role></userRoles>": {model.RolesPart, "unknown name <role>"},
		"<status>1</status><status>3</status>":      {model.StatusPart, "more than one <status>"},
		"<departmentId>\xff</departmentId>":         {model.DepartmentPart, "garbled"},
	} {
		user := decodeOne(t, "<response><userProfile><userId>1</userId>"+sent+"</userProfile></response>")
		if flaw, _ := user.Flaws.In(want.part); !strings.Contains(flaw.Detail, want.mention) {
			t.Errorf("%s: got the flaws %v", sent, user.Flaws)
		}
	}
}

func TestStatus(t *testing.T) {
	for sent, want := range map[string]model.Status{
		"1": model.Active, "3": model.Inactive, "5": model.EmploymentEnded,
		"2": model.UnknownStatus, "on": model.UnknownStatus,
	} {
		user := decodeOne(t, "<response><userProfile><userId>1</userId><status> "+sent+"\n</status></userProfile></response>")
		if user.Status != want || user.StatusCode.Present != (sent != "on") {
			t.Errorf("%q: got %s, %+v", sent, user.Status, user.StatusCode)
		}
	}
}

func TestOnlyADirectSupervisorCounts(t *testing.T) {
	for kind, want := range map[string]string{"manual": "boss", "inherit": "", "no_supervisor": ""} {
		user := decodeOne(t, "<response><userProfile><userId>1</userId><subordination><subordinationType>"+kind+
			"</subordinationType><supervisorId>boss</supervisorId></subordination></userProfile></response>")
		if user.Supervisor.UserID != want {
			t.Errorf("%s: got %q, want %q", kind, user.Supervisor.UserID, want)
		}
	}
}

func TestFlagsAndNumbers(t *testing.T) {
	holding := func(text string) *xmlreply.Element {
		return &xmlreply.Element{Children: []xmlreply.Element{{Name: "x", Text: text}}}
	}
	for sent, want := range map[string]bool{"1": true, "true": true, "True": true, "0": false, "false": false, "": false} {
		p := parser{printable: strings.Clone}
		if got := p.flag(holding(" "+sent+" "), "x").Value; got != want || p.flaws != nil {
			t.Errorf("flag(%q) = %t, %v", sent, got, p.flaws)
		}
	}
	for _, sent := range []string{"NaN", "Inf", "9,5", "maybe"} {
		p := parser{printable: strings.Clone}
		if p.flag(holding(sent), "x").Present || p.number(holding(sent), "x").Present || len(p.flaws) != 2 {
			t.Errorf("%q was accepted: %v", sent, p.flaws)
		}
	}
}
