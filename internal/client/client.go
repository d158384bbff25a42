// Package client speaks the iSpring Learn REST API: sign-in, retries, paging
// and XML. A list comes back whole or not at all.
package client

import (
	"cmp"
	"context"
	"crypto/x509"
	"net/http"
	"net/url"
	"time"
)

// DefaultPageSize is the page size that the service itself defaults to.
const DefaultPageSize = 1000

// Config says where the service is and how to talk to it.
type Config struct {
	// APIURL comes from ParseAPIURL or DefaultAPIURL.
	APIURL *url.URL
	// AccountURL comes from ParseAccountURL. Only password sign-in sends it.
	AccountURL string

	// A ClientID selects OAuth; without one, Email and Password are sent.
	Email, Password        string
	ClientID, ClientSecret string

	// RootCAs replaces the system's roots unless it is nil.
	RootCAs   *x509.CertPool
	UserAgent string

	// RequestTimeout bounds one attempt, body included.
	RequestTimeout        time.Duration
	MaxRetries            int
	MaxConcurrentRequests int
	// FirstRetryWait doubles with each retry. Zero means half a second.
	FirstRetryWait time.Duration
	// PageSize zero reads users unpaged, and other lists at the default size.
	PageSize int
}

// Client reads one account. It is safe for concurrent use.
type Client struct {
	config   Config
	http     *http.Client
	throttle *throttle
	secrets  *redactor
	tokens   tokenCache
	// largeBody is held while a large reply arrives; see readBody.
	largeBody chan struct{}
}

// New returns a client. It sends nothing until the first read.
func New(config Config) *Client {
	config.FirstRetryWait = cmp.Or(config.FirstRetryWait, 500*time.Millisecond)
	c := &Client{
		config:    config,
		http:      newHTTPClient(config),
		throttle:  newThrottle(config.MaxConcurrentRequests),
		secrets:   &redactor{},
		largeBody: make(chan struct{}, 1),
	}
	c.secrets.add(config.Password)
	c.secrets.add(config.ClientSecret)
	return c
}

// Get requests path, which must be escaped already, and hands the reply to
// decode as UTF-8. It calls decode again if a reply was cut short and retried.
func (c *Client) Get(ctx context.Context, path string, query url.Values, decode func(text []byte) error) error {
	target := c.config.APIURL.String() + path
	if encoded := query.Encode(); encoded != "" {
		target += "?" + encoded
	}
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, target, nil)
	if err != nil {
		return err
	}
	req.Header.Set("Accept", "application/xml")

	return c.sendSignedIn(req, func(r reply) error {
		text, err := toUTF8(r.body, r.header.Get("Content-Type"))
		if err != nil {
			return err
		}
		return decode(text)
	})
}
