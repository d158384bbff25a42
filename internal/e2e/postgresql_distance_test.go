//go:build recipes && unix

package e2e

import (
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"terraform-provider-ispring/internal/assert"
)

// startRelay passes each connection on to a port on loopback, with this delay in each direction.
// It returns its own port.
func startRelay(t *testing.T, port string, delay time.Duration) string {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			server, err := new(net.Dialer).DialContext(t.Context(), "tcp", "127.0.0.1:"+port)
			if err != nil {
				_ = client.Close()
				continue
			}
			go copyWithDelay(server, client, delay)
			go copyWithDelay(client, server, delay)
		}
	}()
	_, ownPort, err := net.SplitHostPort(listener.Addr().String())
	must(t, err)
	return ownPort
}

// copyWithDelay delays each piece by itself, so that the link is slow to answer but not narrow.
func copyWithDelay(to, from net.Conn, delay time.Duration) {
	type piece struct {
		data []byte
		due  time.Time
	}
	pieces := make(chan piece, 1024)
	go func() {
		defer close(pieces)
		for {
			data := make([]byte, 16<<10)
			size, err := from.Read(data)
			if err != nil {
				return
			}
			pieces <- piece{data[:size], time.Now().Add(delay)}
		}
	}()
	for p := range pieces {
		time.Sleep(time.Until(p.due))
		_, _ = to.Write(p.data)
	}
	_ = to.Close()
}

func TestRecipeOneApplyOverASlowLinkSwitchesEveryLeaverOff(t *testing.T) {
	t.Parallel()
	var leavers []string
	for n := range 30 {
		leavers = append(leavers, fmt.Sprint("leaver", n))
	}
	for name, apply := range map[string]func(database){
		"by hand":         func(d database) { d.run("apply", "-auto-approve") },
		"as the workflow": func(d database) { must(d.t, d.planAndApplyAsTheWorkflow()) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := newDatabase(t, strings.Join(leavers, " ")+" renews")
			// By the fixture's clock, this end is still to come. By the server's, it has passed.
			d.now, d.people["renews"].Passed["Basics"] = "2026-06-01", "1926-07-01"
			d.converge()
			assert.Equal(t, d.groupsOnLogin("renews@x.test", "renews"), "refused")
			assert.Equal(t, d.groupsOnLogin("leaver0@x.test", "leaver0"), "production")

			d.setStatus(strings.Join(leavers, " "), "inactive")
			d.people["renews"].Passed["Basics"] = "2026-05-01"
			d.save()
			d.Env = append(d.Env, "PGPORT="+startRelay(t, d.port, 75*time.Millisecond))
			apply(d)
			assert.Equal(t, d.groupsOnLogin("renews@x.test", "renews"), "production")
			for _, login := range leavers {
				assert.Equal(t, login+" "+d.groupsOnLogin(login+"@x.test", login), login+" refused")
			}
		})
	}
}

// The server is five and a half hours ahead of UTC, and nothing sets PGTZ.
func TestRecipeEndsAreRightAndPlansAreEmptyInAnotherTimeZone(t *testing.T) {
	t.Parallel()
	d := newDatabase(t, "ended ends")
	endingIn := func(wait time.Duration) string {
		return time.Now().UTC().Add(wait).AddDate(0, 0, -36500).Format(time.RFC3339)
	}
	d.now = time.Now().UTC().AddDate(0, 0, -1).Format(time.DateOnly)
	d.people["ended"].Passed["Basics"], d.people["ends"].Passed["Basics"] = endingIn(-time.Hour), endingIn(time.Hour)
	d.converge()
	d.expectLogins("ends as ends: production")

	// A set-up from 0.6.0 needs the statements in the changelog.
	d.sql("ALTER ROLE terraform RESET ALL;")
	mentions(t, d.run("plan"), "2 to change")
	d.sql(d.read("../postgresql/upgrade.sql"))
	d.run("plan", "-detailed-exitcode")
}
