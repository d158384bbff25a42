// Package transport sends requests to iSpring and returns the replies as UTF-8. It signs in,
// retries, throttles, limits sizes, and keeps secrets out of every error.
package transport

import (
	"cmp"
	"context"
	"crypto/x509"
	"net/http"
	"net/url"
	"sync/atomic"
	"time"

	"terraform-provider-ispring/internal/client/xmlreply"
)

// Config says where the service is and how to talk to it.
type Config struct {
	// APIURL comes from ParseAPIURL or DefaultAPIURL.
	APIURL *url.URL
	// AccountURL comes from ParseAccountURL. Only password sign-in sends it.
	AccountURL string

	// A ClientID selects OAuth; without one, Email and Password are sent.
	Email, Password        string
	ClientID, ClientSecret string

	// Proxy comes from ProxyFor.
	Proxy *url.URL
	// RootCAs replaces the system's roots unless it is nil.
	RootCAs   *x509.CertPool
	UserAgent string

	// RequestTimeout bounds one attempt, body included.
	RequestTimeout        time.Duration
	MaxRetries            int
	MaxConcurrentRequests int
	// FirstRetryWait doubles with each retry. Zero means half a second.
	FirstRetryWait time.Duration
	// ConnectTimeout replaces the limit connectTimeout unless it is zero.
	ConnectTimeout time.Duration
}

// Transport talks to one account. It is safe for concurrent use.
type Transport struct {
	config Config
	// connections is replaced after a network failure; see dropConnections.
	connections atomic.Pointer[http.Client]
	throttle    *throttle
	outages     outages
	secrets     *redactor
	tokens      tokenCache
	// send and sendForToken come from stackLayers.
	send, sendForToken sender
	// refusal is set once iSpring or a proxy has refused credentials. Nothing is sent after that.
	refusal atomic.Pointer[Error]
	// largeBody is held while a large reply arrives; see readBody.
	largeBody chan struct{}
}

// New returns a transport. It sends nothing until the first Get.
func New(config Config) *Transport {
	config.FirstRetryWait = cmp.Or(config.FirstRetryWait, 500*time.Millisecond)
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, connectTimeout)
	t := &Transport{
		config:    config,
		throttle:  newThrottle(config.MaxConcurrentRequests),
		outages:   outages{failures: map[string][]*Error{}},
		secrets:   &redactor{},
		largeBody: make(chan struct{}, 1),
	}
	t.connections.Store(newHTTPClient(config))
	t.secrets.add(config.Password)
	t.secrets.add(config.ClientSecret)
	if config.Proxy != nil {
		password, _ := config.Proxy.User.Password()
		t.secrets.add(password)
	}
	t.stackLayers()
	return t
}

// Get requests path, which must be escaped already, and hands the reply to
// decode as UTF-8. It calls decode again if a reply was cut short and retried.
func (t *Transport) Get(ctx context.Context, path string, query url.Values, decode func(text []byte) error) error {
	target := t.config.APIURL.String() + path
	if encoded := query.Encode(); encoded != "" {
		target += "?" + encoded
	}
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, target, nil)
	if err != nil {
		return err
	}
	req.Header.Set("Accept", "application/xml")

	_, err = t.send(request{Request: req, handle: func(r reply) error {
		text, err := r.text()
		if err != nil {
			return err
		}
		return decode(text)
	}})
	return err
}

// Printable makes text from the service safe to show: one short line, with no secret in it.
func (t *Transport) Printable(text string) string { return t.secrets.printable(text) }

// reply is a response whose body has been read to the end.
type reply struct {
	status int
	header http.Header
	body   []byte
}

func (r reply) text() ([]byte, error) { return xmlreply.ToUTF8(r.body, r.header.Get("Content-Type")) }
