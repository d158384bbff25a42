package provider

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

func TestOlderPathsAreTriedWhenUsersV2IsRefused(t *testing.T) {
	for _, status := range []int{http.StatusBadRequest, http.StatusForbidden} {
		for _, config := range []values{nil, {"department_ids": strs(fake.Platform)}} {
			t.Run(fmt.Sprint(status, len(config)), func(t *testing.T) {
				server := serve(t, fake.SampleCompany(today), fake.Quirks{RejectUnknownIDs: true})
				server.Inject(fake.Path("/users/v2"), fake.Status(status, "no"))
				p := signedIn(t, newTestServer(), server)
				wantMentions(t, described(p.read("ispring_users", values{"group_ids": strs("typo")}).Diagnostics), "Unknown group")

				resp := p.read("ispring_users", config)
				wantMentions(t, described(resp.Diagnostics))
				assert.Contains(t, plainly(p.state("ispring_users", resp)["logins"]), "bruno", "dmitri")
			})
		}
	}
}

func TestTooFewRightsAreStillReportedAsThat(t *testing.T) {
	for _, ofOlderPaths := range []int{http.StatusForbidden, http.StatusNotFound} {
		server := serveSample(t)
		server.Inject(fake.Path("/users/v2"), fake.Status(http.StatusForbidden, "no"))
		server.Inject(fake.Always, fake.Status(ofOlderPaths, "no"))
		got := described(signedIn(t, newTestServer(), server).read("ispring_users", nil).Diagnostics)
		wantMentions(t, got, "ERROR: iSpring denied permission")
	}
}

// An older path might answer the same filter with nobody, and would report employment_ended as inactive from then on.
func TestRefusedFilterDoesNotGiveUpAPathThatWorks(t *testing.T) {
	for status, want := range map[int]string{400: "iSpring rejected the request", 403: "iSpring denied permission"} {
		server := serveSample(t)
		server.Inject(func(r *http.Request) bool { return r.URL.Path == "/users/v2" && r.URL.Query().Has("departments[]") },
			fake.Status(status, "no"))
		p := signedIn(t, newTestServer(), server)
		wantMentions(t, described(p.read("ispring_users", values{"department_ids": strs(fake.Sales)}).Diagnostics), want)
		wantMentions(t, described(p.read("ispring_users", values{"statuses": strs("employment_ended")}).Diagnostics))
	}
}

func TestBrokenUsersV2NamesTheWayRound(t *testing.T) {
	for path, isNamed := range map[string]bool{"/users/v2": true, "/departments": false} {
		server := serveSample(t)
		server.Inject(fake.Path(path), fake.Status(http.StatusInternalServerError, "no"))
		got := described(signedIn(t, newTestServer(), server).read(policySource, inSales(nil)).Diagnostics)
		wantMentions(t, got, "iSpring could not answer")
		assert.Equal(t, strings.Contains(got, "page_size = 0"), isNamed)
	}
}

// withOtherNames makes a reply of users one that the provider does not know.
var withOtherNames = fake.Rewrite(strings.NewReplacer("userProfile", "person", "userId", "id").Replace)

func TestUsersV2OfAnUnknownShapeFallsBack(t *testing.T) {
	for name, fault := range map[string]fake.Fault{
		"other names": withOtherNames,
		"another ID":  fake.Rewrite(strings.NewReplacer("userId", "id").Replace),
		"other root":  fake.Rewrite(strings.NewReplacer("response", "users").Replace),
		"JSON":        fake.Reply(http.StatusOK, `{"userProfiles":[]}`),
		"nothing":     fake.Reply(http.StatusOK, ""),
	} {
		t.Run(name, func(t *testing.T) {
			server := serveSample(t)
			server.Inject(fake.Path("/users/v2"), fault)
			p := signedIn(t, newTestServer(), server)
			assert.Equal(t, p.result("users", fmt.Sprintf(`"department_ids": [%q]`, fake.Platform), "logins"),
				"bruno dmitri")
			assert.Equal(t, p.result("users", `"role_types": ["owner"]`, "logins"), "olivia")
			assert.Equal(t, len(server.Requests("/users/v2")), 1)
		})
	}
}

func TestUnknownShapeIsAnErrorOnceUsersV2HasWorked(t *testing.T) {
	for name, when := range map[string]fake.When{
		"a later page": fake.LaterPage,
		"a later read": func(r *http.Request) bool { return !r.URL.Query().Has("departments[]") },
	} {
		t.Run(name, func(t *testing.T) {
			server := serve(t, fake.SampleCompany(today), fake.Quirks{PageCap: 5})
			server.Inject(when, withOtherNames)
			p := signedIn(t, newTestServer(), server)
			assert.Equal(t, p.result("users", fmt.Sprintf(`"department_ids": [%q]`, fake.Acme), "logins"), "olivia")
			assert.Equal(t, p.result("users", "", "ids"), "Unexpected reply from iSpring")
			assert.Equal(t, len(server.Requests("/users/v2")), len(server.Requests("/user")))
		})
	}
}

func TestUnknownShapeIsMentionedWhenTheOlderPathsFailToo(t *testing.T) {
	for status, title := range map[int]string{404: "Unexpected reply from iSpring", 403: "iSpring denied permission"} {
		server := serveSample(t)
		server.Inject(fake.Path("/users/v2"), withOtherNames)
		server.Inject(fake.Always, fake.Status(status, "no"))
		wantMentions(t, tryRead(t, settingsFor(server)), "ERROR: "+title, "GET /users/v2 failed", "<persons>")
	}
}

func TestRefusedPasswordSuggestsOAuth(t *testing.T) {
	for _, status := range []int{http.StatusBadRequest, http.StatusUnauthorized} {
		server := serveSample(t)
		server.Inject(func(r *http.Request) bool { return r.Method == http.MethodGet }, fake.Status(status, "no"))
		wantMentions(t, tryRead(t, settingsFor(server)), "no longer accept passwords", "client_id")
		assert.Equal(t, strings.Contains(tryRead(t, oauthSettings(server)), "password"), false)
	}
}

func TestReasonInPlaceOfATokenIsShown(t *testing.T) {
	for _, body := range []string{
		`{"error":"quota","error_description":"Too many live tokens"}`,
		"<response><code>429</code><message>Too many live tokens</message></response>",
	} {
		server := serveSample(t)
		server.Inject(fake.Path(fake.TokenPath), fake.Reply(http.StatusOK, body))
		got := tryRead(t, oauthSettings(server))
		wantMentions(t, got, "ERROR: iSpring issued no token", "Too many live tokens")
		assert.Equal(t, strings.Contains(got, "client_secret"), false)
	}
}

func TestBlanksForTheOtherSignInMethodAreAccepted(t *testing.T) {
	server := serveSample(t)
	setEnvironment(t, server)
	t.Setenv("ISPRING_CLIENT_SECRET", fake.ClientSecret)
	besideOAuth := with(with(oauthSettings(server), "email", str("")), "password", str(" "))
	wantMentions(t, tryRead(t, besideOAuth))
	assert.Equal(t, len(server.Requests(fake.TokenPath)), 1)
	wantMentions(t, tryRead(t, with(with(settingsFor(server), "client_id", str("")), "client_secret", str(""))))
	assert.Equal(t, len(server.Requests(fake.TokenPath)), 1)

	blankSecret := with(besideOAuth, "client_secret", str(""))
	wantMentions(t, tryRead(t, blankSecret), "ERROR on client_secret: Blank")
	wantMentions(t, tryRead(t, with(blankSecret, "client_id", str(""))), "ERROR on client_id: Blank")
	wantMentions(t, tryRead(t, with(besideOAuth, "email", str("a"))), "Two sign-in methods")
}
