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
