package model

import (
	"testing"

	"terraform-provider-ispring/internal/assert"
)

func TestNearMissesWhicheverSideIsOdd(t *testing.T) {
	for plain, forms := range map[string][]string{
		"kim@example.com": {
			"kim@example.com;", ", kim@example.com", "kim@example.com.", "MAILTO:Kim@example.com", "<kim@example.com>",
			`"Lee, Kim" <kim@example.com>; `, "kim@example.com <mailto:kim@example.com>", "“kim@example.com”",
			"Kim &lt;kim@example.com&gt;", "kim&#64;example.com", "kim@example.com；", "k\ufffd@example.com",
		},
		"pat.o'dea@x.test": {"pat.o’dea@x.test", "pat.o&#39;dea@x.test", "pat.o&rsquo;dea@x.test", "pat.o´dea@x.test"},
		"R&D":              {"R&amp;D", "r&AMP;d", "R&amp;amp;D", "R&#x26;D"},
		`On-call "A" é`:    {"On–call “A” é", "On‑call «A» É", "On−call&nbsp;&quot;A&quot; e&#769;"},
	} {
		for _, odd := range forms {
			if !Resembles(odd, plain) || !Resembles(plain, odd) {
				t.Errorf("%q must be a near miss of %q", odd, plain)
			}
		}
	}
}

func TestDifferentValuesAreNoNearMiss(t *testing.T) {
	for _, pair := range [][2]string{
		{"kim@example.com", "kim@example.co"}, {"kim@example.com", "kim.@example.com"}, {"kim@x.test", "'kim@x.test"},
		{"kim@x.test", ".kim@x.test"}, {"k.im@x.test", "kim@x.test"}, {"kim+a@x.test", "kim@x.test"},
		{"o'dea@x.test", "odea@x.test"}, {"a-b@x.test", "a_b@x.test"}, {"kim@x.test", "kim@x.test <lee@x.test>"},
		{"ſam@x.test", "sam@x.test"}, {"Sales", "Sales."}, {"R&D", "RD"}, {"", ";"},
	} {
		if Resembles(pair[0], pair[1]) {
			t.Errorf("%q must not be a near miss of %q", pair[0], pair[1])
		}
	}
}

func TestEveryAddressThatCouldReceiveMailIsAnIdentity(t *testing.T) {
	for _, email := range []string{
		"o'neil+a@example.com", "анна@пример.рф",
		"pat.o'dea+tag@x.test", "a..b.@docomo.example", `"a:b"@x.test`, "!#$%&*/=?^_`{|}~@x.test", "root@localhost",
		"a@[192.0.2.1]", "a@[ipv6:2001:db8::1]", "a@in_house.test", "иван@пример.рф", "a@xn--e1afmkfd.xn--p1ai",
		"संपर्क@डाटामेल.भारत", "a@col·legi.cat", "a@i❤.ws", "o’dea@x.test", "mailto@x.test",
	} {
		assert.Equal(t, []string{email, string(IdentityField(EmailField).FaultIn(email))}, []string{email, ""})
	}
}

func TestTextAroundAnAddressIsNoEmail(t *testing.T) {
	for _, text := range []string{
		"，bob@example.com", "“di@example.com", "ann@example.com。", "(old)ed@example.com", "a(b)@x.test", "’a@x.test",
		"", "kim", "@x.test", "kim@", "mailto:b@x.test", "smtp:b@x.test", "b@x.test.", "b@x..test", "b@x.test;", "b@x.test,",
		"<b@x.test>", "B <b@x.test>", `"b@x.test"`, "'b@x.test'", "‘b@x.test’", "(b@x.test)", "a@x.test b@x.test",
		"a@x.test/b@x.test", `"a@evil.test"@x.test`, "b@x.test\n", "b@x.test?subject=hi", ":b@x.test", `o"b@x.test`,
	} {
		if IsEmail(text) || DomainOf(text) != "" {
			t.Errorf("%q must not be an email", text)
		}
	}
}
