package provider

import (
	"encoding/pem"
	"fmt"
	"io"
	"log"
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/assert"
	"terraform-provider-ispring/internal/grants"
	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/model"
)

// trial is a provider that reads a policy from a service over TLS. Its settings work, until a case changes them.
type trial struct {
	*testing.T
	service  *fake.Server
	settings values
	// measure, if set, is the result of a read that works.
	measure func() string
}

func newTrial(t *testing.T) *trial {
	service := fake.Unstarted(fake.SampleCompany(today), fake.Quirks{})
	service.Config.ErrorLog = log.New(io.Discard, "", 0)
	service.StartTLS()
	t.Cleanup(service.Close)
	root := pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: service.Certificate().Raw})
	settings := settingsFor(service)
	settings["ca_cert_file"] = str(writeFile(t, "root.pem", string(root)))
	return &trial{T: t, service: service, settings: settings}
}

func (tr *trial) result() string {
	p := newPlugin(tr, newTestServer())
	if problems := p.configure(tr.settings, false); strings.HasPrefix(problems, "ERROR") {
		return strings.Split(problems, ": ")[1]
	}
	got := p.result("access_policy", `"user_ids": [], "training": [{"courses": ["Security Basics"]}]`, "members")
	if got == "" && tr.measure != nil {
		return tr.measure()
	}
	return got
}

func usingOAuth(tr *trial) {
	delete(tr.settings, "email")
	delete(tr.settings, "password")
	tr.settings["client_id"], tr.settings["client_secret"] = str(fake.ClientID), str(fake.ClientSecret)
}

// watchOverlap holds the first request for a while, to see whether a second comes meanwhile.
func watchOverlap(tr *trial) {
	var arrived atomic.Int64
	var overlapped atomic.Bool
	second := make(chan struct{})
	tr.service.Inject(fake.Always, func(w http.ResponseWriter, _ *http.Request, clean func() (int, []byte)) {
		switch arrived.Add(1) {
		case 1:
			select {
			case <-second:
				overlapped.Store(true)
			case <-time.After(2 * time.Second):
			}
		case 2:
			close(second)
		}
		_, body := clean()
		_, _ = w.Write(body)
	})
	tr.measure = func() string { return fmt.Sprint("overlapped: ", overlapped.Load()) }
}

// settingCases has the result before a setting gets the value, and after. A read that works gives "".
var settingCases = map[string]struct {
	prepare       func(*trial)
	value         tftypes.Value
	before, after string
}{
	"account_url":     {nil, str("other.ispringlearn.com"), "", "iSpring rejected the credentials"},
	"email":           {nil, str("other"), "", "iSpring rejected the credentials"},
	"password":        {nil, str("other"), "", "iSpring rejected the credentials"},
	"client_id":       {usingOAuth, str("other"), "", "iSpring issued no token"},
	"client_secret":   {usingOAuth, str("other"), "", "iSpring issued no token"},
	"api_url":         {nil, str("http://127.0.0.1:1"), "", "Could not reach iSpring"},
	"ca_cert_file":    {nil, tftypes.NewValue(tftypes.String, nil), "", "Untrusted TLS certificate"},
	"request_timeout": {nil, str("1ns"), "", "Could not reach iSpring"},
	"max_retries": {func(tr *trial) {
		tr.service.Inject(fake.First(1, fake.Path("/contents")), fake.Status(http.StatusBadGateway, ""))
	}, integer(1), "iSpring could not answer", ""},
	"max_concurrent_requests": {watchOverlap, integer(1), "overlapped: true", "overlapped: false"},
	"page_size": {func(tr *trial) {
		tr.measure = func() string { return fmt.Sprint("pages: ", len(tr.service.Requests("/users/v2"))) }
	}, integer(10), "pages: 1", "pages: 2"},
	"strict": {func(tr *trial) {
		tr.service.Inject(fake.Path("/contents"), fake.Rewrite(func(body string) string {
			return strings.Replace(body, "</response>", "<next>2</next></response>", 1)
		}))
	}, boolean(false), "The list may have more pages", ""},
	"fixture_file": {nil, str("people.yaml"), "", "Both a fixture and a connection"},
}

func TestEverySettingChangesTheResult(t *testing.T) {
	for name := range providerSchema.Attributes {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c, found := settingCases[name]
			if !found || c.before == c.after {
				t.Fatal("settingCases has no case in which it changes the result")
			}
			before, after := newTrial(t), newTrial(t)
			if c.prepare != nil {
				c.prepare(before)
				c.prepare(after)
			}
			after.settings[name] = c.value
			assert.Equal(t, []string{before.result(), after.result()}, []string{c.before, c.after})
		})
	}
}

func TestOnlyStrictGoesBesideAFixture(t *testing.T) {
	file := str(writeFile(t, "people.yaml", argumentsCompany))
	for name, c := range settingCases {
		if name != "strict" && name != "fixture_file" {
			value := c.value
			if value.IsNull() {
				value = str("given")
			}
			got := newPlugin(t, newTestServer()).configure(values{"fixture_file": file, name: value}, false)
			assert.Contains(t, got, "ERROR on fixture_file: Both a fixture and a connection", "together with "+name)
		}
	}

	const inDoubt = `"field_values": {"Kind": "STAFF"}`
	const doubt, policy = "Nearly matching field value", `"everyone": true, "require_training": false, ` +
		`"identity_field": "LOGIN", ` + inDoubt
	t.Setenv("ISPRING_STRICT", "false")
	for name, c := range map[string]struct {
		strict tftypes.Value
		want   []string
	}{
		"true":  {boolean(true), []string{doubt, doubt}},
		"false": {boolean(false), []string{"", ""}},
		"unset": {tftypes.NewValue(tftypes.Bool, nil), []string{doubt, doubt}},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPlugin(t, newTestServer())
			p.configure(values{"fixture_file": file, "strict": c.strict}, false)
			assert.Equal(t, []string{p.result("users", inDoubt, "ids"), p.result("access_policy", policy, "members")}, c.want)
		})
	}
}

func TestListRefreshGoesByTheProvidersSettings(t *testing.T) {
	const name = "ispring_access_list"
	grant := grants.Grant{Holder: grants.Holder{UserID: "old"}, End: "2026-05-01T00:00:00Z"}
	stored, _ := grants.Memory{Grants: map[string]grants.Grant{"old": grant}}.Pack()
	refresh := func(p plugin) (private, problems string) {
		resp, err := p.server.ReadResource(t.Context(), &tfprotov6.ReadResourceRequest{
			TypeName: name, CurrentState: p.config(p.schemas.ResourceSchemas[name], nil), Private: []byte(stored),
		})
		assert.Equal(t, err, nil)
		return string(resp.Private), described(resp.Diagnostics)
	}

	unknown := newPlugin(t, newTestServer())
	_, problems := refresh(unknown)
	assert.Contains(t, problems, "was not refreshed", "not known yet")
	unknown.configure(values{"password": tftypes.NewValue(tftypes.String, tftypes.UnknownValue)}, false)
	_, problems = refresh(unknown)
	assert.Contains(t, problems, "was not refreshed", "not known yet")

	service := serveSample(t)
	service.Inject(fake.Always, fake.Status(http.StatusBadGateway, ""))
	_, problems = refresh(signedIn(t, newTestServer(), service))
	assert.Contains(t, problems, "was not refreshed", "502")

	private, problems := refresh(withFixture(t, argumentsCompany))
	assert.Equal(t, problems, "")
	memory, err := grants.UnpackMemory(private)
	assert.Equal(t, err, nil)
	assert.Equal(t, memory.Observed, grants.Observed{
		Now:   model.ParseMoment("2026-06-01").Value,
		Users: map[string]grants.ObservedUser{"old": {Status: model.Inactive}},
	})
}

func TestAdviceFitsTheSignInMethod(t *testing.T) {
	tr := newTrial(t)
	usingOAuth(tr)
	tr.service.Inject(fake.Path("/users/v2"), fake.Status(http.StatusUnauthorized, ""))
	assert.Contains(t, tryRead(t, tr.settings), "A new token was refused too")
}

func TestStrictLookUpSeesAUserWhoDiffersOnlyInCase(t *testing.T) {
	service := serveSample(t)
	service.Change(func(a *fake.Account, _ *fake.Quirks) { a.User("bruno").Login = "Ann" })
	p := signedIn(t, newTestServer(), service)
	assert.Equal(t, p.result("user", `"login": "ann"`, "id"), "Users that differ only in case")
	assert.Equal(t, len(service.Requests("/user")), 1)
	assert.Equal(t, service.Requests("/user")[0].Query.Has("logins[]"), false)
}
