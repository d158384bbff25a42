package client

import (
	"crypto/x509"
	"io"
	"log"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"terraform-provider-ispring/internal/client/transport"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// muteListener can make the connections that it has accepted so far go silent, as a dropped route would.
type muteListener struct {
	net.Listener
	accepted, mutedUpTo atomic.Int64
}

type mutableConn struct {
	net.Conn
	isMuted func() bool
}

func (l *muteListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	number := l.accepted.Add(1)
	return mutableConn{conn, func() bool { return number <= l.mutedUpTo.Load() }}, err
}

func (c mutableConn) Write(data []byte) (int, error) {
	if c.isMuted() {
		return len(data), nil
	}
	return c.Conn.Write(data)
}

func serveHTTP2(t *testing.T) (server *fake.Server, listener *muteListener, trust func(*Config)) {
	t.Helper()
	server = fake.Unstarted(sample(), fake.Quirks{})
	listener = &muteListener{Listener: server.Listener}
	server.Listener, server.EnableHTTP2, server.Config.ErrorLog = listener, true, log.New(io.Discard, "", 0)
	server.StartTLS()
	t.Cleanup(func() { server.CloseClientConnections(); server.Close() })
	roots := x509.NewCertPool()
	roots.AddCert(server.Certificate())
	return server, listener, func(c *Config) { c.RootCAs = roots }
}

func TestRetryLeavesASilentHTTP2Connection(t *testing.T) {
	t.Parallel()
	for name, notice := range map[string]func(*Config){
		"after the request's time-out": func(c *Config) { c.RequestTimeout = 2 * time.Second },
		"after an unanswered ping":     func(c *Config) { c.RequestTimeout, c.ConnectTimeout = time.Hour, time.Second },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server, listener, trust := serveHTTP2(t)
			server.Inject(func(r *http.Request) bool { return r.ProtoMajor != 2 }, fake.Status(http.StatusTeapot, "not HTTP/2"))
			c := connect(t, server.URL, trust, notice)
			everyone(t, c)
			listener.mutedUpTo.Store(listener.accepted.Load())

			// Overlapping reads keep the connection from ever being idle.
			var readers sync.WaitGroup
			for range 3 {
				readers.Go(func() {
					if _, err := c.Groups(t.Context()); err != nil {
						t.Error(err)
					}
				})
				time.Sleep(300 * time.Millisecond)
			}
			readers.Wait()
		})
	}
}

func TestSilentTLSHandshakeHasItsOwnTimeout(t *testing.T) {
	t.Parallel()
	server, listener, trust := serveHTTP2(t)
	listener.mutedUpTo.Store(100)
	c := connect(t, server.URL, trust, func(c *Config) { c.ConnectTimeout = 200 * time.Millisecond })
	failure(t, c, transport.Unreachable, "TLS handshake timeout", "after 3 attempts")
}
