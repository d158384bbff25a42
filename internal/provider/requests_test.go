package provider

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// readMany reads 200 different blocks of ispring_users, ten at a time as the CLI would.
func readMany(p plugin) (diagnostics []string) {
	diagnostics = make([]string, 200)
	var readers sync.WaitGroup
	for first := range 10 {
		readers.Go(func() {
			for n := first; n < len(diagnostics); n += 10 {
				diagnostics[n] = described(p.read("ispring_users",
					values{"department_ids": strs(fake.DepartmentID(n + 1))}).Diagnostics)
			}
		})
	}
	readers.Wait()
	return diagnostics
}

func oauthSettings(server *fake.Server) values {
	return values{"api_url": str(server.URL), "client_id": str(fake.ClientID), "client_secret": str(fake.ClientSecret)}
}

func TestWrongCredentialsAreNotSentAgainAndAgain(t *testing.T) {
	for secret, settings := range map[string]func(*fake.Server) values{"password": settingsFor,
		"client_secret": oauthSettings} {
		server := serveSample(t)
		configured := settings(server)
		configured[secret] = str("wrong")
		p := newPlugin(t, newTestServer())
		wantMentions(t, p.configure(configured, false))
		for _, got := range readMany(p) {
			wantMentions(t, got, "ERROR", "401")
		}
		if got := len(server.Requests("/")); got > defaultMaxConcurrent {
			t.Errorf("a wrong %s was sent %d times", secret, got)
		}
	}
}

func TestRefusedTokensAreNotRenewedAgainAndAgain(t *testing.T) {
	server := serveSample(t)
	server.Inject(fake.Path("/users/v2"), fake.Status(http.StatusUnauthorized, ""))
	p := newPlugin(t, newTestServer())
	wantMentions(t, p.configure(oauthSettings(server), false))
	readMany(p)
	if got := len(server.Requests(fake.TokenPath)); got > defaultMaxConcurrent {
		t.Errorf("%d tokens were requested", got)
	}
}

func TestTokenMayComeAsXML(t *testing.T) {
	wantMentions(t, tryRead(t, oauthSettings(serve(t, fake.SampleCompany(today), fake.Quirks{XMLAccessToken: true}))))
}

func TestPagedUsersPathIsFoundOnce(t *testing.T) {
	server := serve(t, fake.Generate(200, 200), fake.Quirks{NoUsersV2: true})
	for _, got := range readMany(signedIn(t, newTestServer(), server)) {
		wantMentions(t, got)
	}
	byPath := map[string]int{}
	for _, request := range server.Requests("/") {
		byPath[request.Path]++
	}
	if got := fmt.Sprint(byPath); got != "map[/groups:1 /users:200 /users/v2:1]" {
		t.Errorf("requests by path: %s", got)
	}
}

func TestOnlyTheNeededStatusesAreAskedFor(t *testing.T) {
	for department, want := range map[string][]string{
		fake.Acme: {"1"}, fake.Sales: {"1", "3"}, fake.Platform: {"1", "5"},
	} {
		server := serveSample(t)
		config := ofAnyStatus(values{"department_ids": strs(department), "passed_course_ids": strs(fake.SecurityBasics)})
		wantMentions(t, described(signedIn(t, newTestServer(), server).read("ispring_users", config).Diagnostics))
		if got := server.Requests("/learners/results")[0].Query["userStatuses[]"]; !slices.Equal(got, want) {
			t.Errorf("asked for the statuses %v, want %v", got, want)
		}
	}
}

func TestNoErrorShowsATokenThatCameWithAnotherStatus(t *testing.T) {
	const token = "fresh-token-123"
	for body, mention := range map[string]string{
		"access_token=" + token: "",
		token:                   "",
		`{"access_token":"` + token + `","message":"issued ` + token + `"}`: "",
		`{"message":"Client is disabled"}`:                                  "Client is disabled",
		"<response><message>Client is disabled</message></response>":        "Client is disabled",
	} {
		for _, status := range []int{http.StatusOK, http.StatusCreated, http.StatusBadRequest} {
			server := serveSample(t)
			server.Inject(fake.Path(fake.TokenPath), fake.Reply(status, body))
			got := tryRead(t, with(oauthSettings(server), "max_retries", integer(0)))
			wantMentions(t, got, "ERROR", mention)
			assert.Equal(t, strings.Contains(got, token), false)
		}
	}
}
