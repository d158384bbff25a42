package provider

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

type texts = map[string]string

func TestSettings(t *testing.T) {
	const secret = "hunter2"
	server := serveSample(t)
	password := texts{"email": fake.Email, "password": fake.Password}
	oauth := texts{"client_id": fake.ClientID, "client_secret": fake.ClientSecret}
	wrongOAuth := texts{"client_id": fake.ClientID, "client_secret": secret}

	for name, test := range map[string]struct {
		configured, environment texts
		mentions                []string
	}{
		"password from the environment":  {nil, password, nil},
		"OAuth needs no account_url":     {oauth, texts{"account_url": ""}, nil},
		"one half from each":             {texts{"email": fake.Email}, texts{"password": fake.Password}, nil},
		"configuration beats variable":   {password, texts{"password": secret}, nil},
		"configuration picks the method": {password, wrongOAuth, nil},
		"pasted account URL":             {texts{"account_url": " HTTP://Acme.ispringlearn.com/app/courses "}, password, nil},
		"secret file's line end":         {texts{"password": fake.Password + "\r\n"}, texts{"email": fake.Email + "\n"}, nil},
		"secret file's BOM":              {texts{"client_secret": "\ufeff" + fake.ClientSecret + "\n"}, oauth, nil},

		"strict is not a boolean": {password, texts{"strict": "yes please"}, []string{"ERROR on strict", "ISPRING_STRICT"}},
		"nothing":                 {nil, nil, []string{"ISPRING_PASSWORD", "ISPRING_CLIENT_SECRET"}},
		"no password":             {texts{"email": "a"}, oauth, []string{"Missing password", "ISPRING_PASSWORD"}},
		"no client ID": {
			nil, texts{"client_secret": secret}, []string{"Missing client_id", "ISPRING_CLIENT_ID"},
		},
		"no account": {
			password, texts{"account_url": ""}, []string{"Missing account_url", "ISPRING_ACCOUNT_URL"},
		},
		"wrong password":           {texts{"password": secret}, password, []string{"401", "ISPRING_PASSWORD"}},
		"wrong secret":             {wrongOAuth, nil, []string{"401", "ISPRING_CLIENT_SECRET"}},
		"blank does not fall back": {texts{"password": ""}, password, []string{"ERROR on password", "blank"}},
		"line break in a password": {
			texts{"password": secret + "\nX-Other: 1"}, password, []string{"ERROR on password", "line break"},
		},
		"both methods, configured": {
			texts{"email": "a", "client_secret": secret}, nil, []string{"Two sign-in methods", "provider block sets"},
		},
		"both methods, environment": {
			nil, texts{"password": secret, "client_id": "a"}, []string{"Two sign-in methods", "environment sets"},
		},
		"custom domain": {
			texts{"account_url": "learn.example.invalid"}, texts{"api_url": "", "email": "a", "password": secret},
			[]string{"ERROR on api_url", "will not guess"},
		},
		"secret in account_url": {
			texts{"account_url": "https://a:" + secret + "@example.invalid"}, password, []string{"ERROR on account_url"},
		},
		"plain http": {
			texts{"api_url": "http://" + secret + ".invalid"}, password, []string{"ERROR on api_url", "https"},
		},
		"absent CA file": {
			texts{"ca_cert_file": secret}, password, []string{"ERROR on ca_cert_file", "cannot be read"},
		},
		"CA file without PEM": {
			texts{"ca_cert_file": "settings_test.go"}, password, []string{"ERROR on ca_cert_file", "no PEM"},
		},
		"time-out without a unit": {texts{"request_timeout": "30"}, password, []string{"ERROR on request_timeout"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Setenv("ISPRING_API_URL", server.URL)
			t.Setenv("ISPRING_ACCOUNT_URL", fake.AccountURL)
			for setting, value := range test.environment {
				t.Setenv(variableOf(setting), value)
			}
			configured := values{}
			for setting, value := range test.configured {
				configured[setting] = str(value)
			}
			got := tryRead(t, configured)
			wantMentions(t, got, test.mentions...)
			if strings.Contains(got, secret) {
				t.Errorf("the value shows in %q", got)
			}
		})
	}
}

// tryRead configures a provider, reads with it, and returns the first diagnostics.
func tryRead(t *testing.T, configured values) string {
	t.Helper()
	p := newPlugin(t, newTestServer())
	if problems := p.configure(configured, false); problems != "" {
		return problems
	}
	return described(p.read("ispring_users", nil).Diagnostics)
}

func TestDefaults(t *testing.T) {
	s := settings{AccountURL: types.StringValue("acme.ispringlearn.eu"), ClientID: types.StringValue("a"),
		ClientSecret: types.StringValue("b")}
	var r settingsReader
	c := r.clientConfig(s)
	if r.HasError() || c.APIURL.String() != "https://api-learn.ispringlearn.eu" ||
		c.RequestTimeout != 2*time.Minute || c.MaxRetries != 4 || c.MaxConcurrentRequests != 4 || c.PageSize != 1000 {
		t.Errorf("got %+v, %v", c, r)
	}
}

func TestStrictInTheBlockBeatsItsVariable(t *testing.T) {
	server := serveSample(t)
	for strict, want := range map[bool]string{true: "ERROR on role_types", false: "WARNING on role_types"} {
		t.Setenv("ISPRING_STRICT", fmt.Sprint(!strict))
		configured, p := settingsFor(server), newPlugin(t, newTestServer())
		configured["strict"] = boolean(strict)
		wantMentions(t, p.configure(configured, false))
		wantMentions(t, described(p.read("ispring_users", values{"role_types": strs("admin")}).Diagnostics), want)
	}
}

func TestCounts(t *testing.T) {
	server := serveSample(t)
	for setting, value := range map[string]int{"page_size": -1, "max_retries": -1, "max_concurrent_requests": 0} {
		configured := settingsFor(server)
		configured[setting] = tftypes.NewValue(tftypes.Number, value)
		wantMentions(t, tryRead(t, configured), "ERROR on "+setting)
	}

	configured := settingsFor(server)
	configured["page_size"] = tftypes.NewValue(tftypes.Number, 0)
	wantMentions(t, tryRead(t, configured))
	if requests := server.Requests("/user"); len(requests) != 1 || requests[0].Path != "/user" {
		t.Errorf("page_size = 0 sent %v", requests)
	}
}

func TestPasswordWithSpacesAndOtherAlphabets(t *testing.T) {
	const password = "pä ß  пароль"
	server := serveSample(t)
	server.SetPassword(password)
	configured := settingsFor(server)
	configured["password"] = str(password)
	wantMentions(t, tryRead(t, configured))
}

func TestUserAgentCarriesTheVersions(t *testing.T) {
	server := serveSample(t)
	wantMentions(t, tryRead(t, settingsFor(server)))
	wantMentions(t, server.Requests("/")[0].Header.Get("User-Agent"), "terraform-provider-ispring/test Terraform/1.2.3")
}

func TestCACertFileComesFromTheEnvironment(t *testing.T) {
	tr := newTrial(t)
	t.Setenv("ISPRING_CA_CERT_FILE", plainly(tr.settings["ca_cert_file"]))
	delete(tr.settings, "ca_cert_file")
	assert.Equal(t, tr.result(), "")
}

func TestUnknownSettingNeverFallsBack(t *testing.T) {
	server := serveSample(t)
	setEnvironment(t, server)
	for _, setting := range newPlugin(t, newTestServer()).schemas.Provider.Block.Attributes {
		for _, canDefer := range []bool{false, true} {
			p := newPlugin(t, newTestServer())
			wantMentions(t, p.configure(values{setting.Name: tftypes.NewValue(setting.Type, tftypes.UnknownValue)}, canDefer))
			if resp := p.read("ispring_users", nil); !canDefer {
				wantMentions(t, described(resp.Diagnostics), "not known yet", setting.Name, "depends_on")
			} else if resp.Deferred == nil || len(resp.Diagnostics) > 0 {
				t.Errorf("%s was not deferred: %s", setting.Name, described(resp.Diagnostics))
			}
		}
	}
	if requests := server.Requests("/"); len(requests) > 0 {
		t.Errorf("sent %v", requests)
	}
}

func setEnvironment(t *testing.T, server *fake.Server) {
	t.Helper()
	for _, variable := range server.Environment() {
		name, value, _ := strings.Cut(variable, "=")
		t.Setenv(name, value)
	}
}

func TestCredentialsAreNeededOnlyByARead(t *testing.T) {
	p := newPlugin(t, newTestServer())
	assert.Equal(t, p.configure(nil, false), "")
	assert.Contains(t, described(p.read("ispring_users", nil).Diagnostics), "ERROR: Missing credentials")
}

func TestSettingsAsPeopleGiveThem(t *testing.T) {
	for variable, test := range map[string]struct{ value, want string }{
		"ISPRING_CLIENT_SECRET": {`"s3cret"`, "ISPRING_CLIENT_SECRET has quotes around its value"},
		"ISPRING_CA_CERT_FILE":  {"~/s3cret.pem", "~, which is not expanded. Give the whole path, or use pathexpand"},
	} {
		t.Run(variable, func(t *testing.T) {
			t.Setenv("ISPRING_CLIENT_SECRET", "plain")
			t.Setenv(variable, test.value)
			settings := values{"api_url": str("http://127.0.0.1:1"), "client_id": str("id")}
			said := newPlugin(t, newTestServer()).configure(settings, false)
			assert.Contains(t, said, test.want)
			assert.Equal(t, strings.Contains(said, "s3cret"), false)
		})
	}
}

func TestUnknownIDGetsNoAdviceAboutNames(t *testing.T) {
	said := refusalOf(t, serveSample(t), "users", `"departments": ["`+fake.DepartmentID(99)+`"]`)
	assert.Contains(t, said, "No such department")
	assert.Equal(t, strings.Contains(said, "nearest") || strings.Contains(said, "use its ID"), false)
}
