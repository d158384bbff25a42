package client

import (
	"reflect"
	"strings"
	"testing"
)

func profileWith(fields string) string {
	return "<response><userProfile><userId>1</userId><fields>" + fields + "</fields></userProfile></response>"
}

func field(name, value string) string {
	return "<field><name>" + name + "</name><value>" + value + "</value></field>"
}

func decodeOne(t *testing.T, body string) *User {
	t.Helper()
	p, err := userListing.decode([]byte(body))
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
		want []Field
	}{
		"built-in in upper case, custom as sent": {field("country_id", "1") + field("uB9mT", "2"), []Field{{"COUNTRY", "1"}, {"uB9mT", "2"}}},
		"custom look-alike first":                {field("email", "x") + field("EMAIL", "real"), []Field{{"EMAIL", "real"}, {"email", "x"}}},
		"custom look-alike last":                 {field("EMAIL", "") + field("email", "x"), []Field{{"EMAIL", ""}, {"email", "x"}}},
		"repeats":                                {field("A", "") + field("A", "1") + field("A", "1"), []Field{{"A", "1"}}},
	} {
		if got := decodeOne(t, profileWith(test.sent)).Fields; !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}

	_, err := userListing.decode([]byte(profileWith(field("EMAIL", "a") + field("EMAIL", "b"))))
	if err == nil || !strings.Contains(err.Error(), "two different values") {
		t.Errorf("two addresses: %v", err)
	}
}

func TestStatus(t *testing.T) {
	for sent, want := range map[string]Status{"1": Active, "3": Inactive, "5": EmploymentEnded, "2": UnknownStatus, "on": UnknownStatus} {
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
		if user.SupervisorID != want {
			t.Errorf("%s: got %q, want %q", kind, user.SupervisorID, want)
		}
	}
}

func TestFlagsAndNumbers(t *testing.T) {
	for sent, want := range map[string]bool{"1": true, "true": true, "True": true, "0": false, "false": false, "": false} {
		var p parser
		if got := p.flag("f", " "+sent+" "); got != want || p.err != nil {
			t.Errorf("flag(%q) = %t, %v", sent, got, p.err)
		}
	}
	for _, sent := range []string{"NaN", "Inf", "9,5", "maybe"} {
		var flags, numbers parser
		flags.flag("f", sent)
		numbers.number("n", sent)
		if flags.err == nil || numbers.err == nil {
			t.Errorf("%q was accepted: %v, %v", sent, flags.err, numbers.err)
		}
	}
}
