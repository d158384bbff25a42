package client

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"sync/atomic"
	"time"

	"golang.org/x/net/http/httpguts"
	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	"terraform-provider-ispring/internal/memo"
)

// tokenCache numbers tokens, so that readers who find the same one stale ask
// for the same successor and share one request for it.
type tokenCache struct {
	current atomic.Int64
	issued  memo.Map[int64, token]
}

type token struct {
	number  int64
	value   string
	renewAt time.Time
}

func (t *tokenCache) retire(stale token) { t.current.CompareAndSwap(stale.number, stale.number+1) }

// sendSignedIn sends req with credentials. A rejected token is replaced once.
func (c *Client) sendSignedIn(req *http.Request, handle func(reply) error) error {
	if c.config.ClientID == "" {
		req.Header.Set("X-Auth-Account-Url", c.config.AccountURL)
		req.Header.Set("X-Auth-Email", c.config.Email)
		req.Header.Set("X-Auth-Password", c.config.Password)
		return c.send(req, handle)
	}

	for replaced := false; ; replaced = true {
		t, err := c.token(req.Context())
		if err != nil {
			return err
		}
		req.Header.Set("Authorization", "Bearer "+t.value)
		err = c.send(req, handle)
		if replaced || !Refused(err, Unauthorized) {
			return err
		}
		c.tokens.retire(t)
	}
}

func (c *Client) token(ctx context.Context) (token, error) {
	current := func() (token, error) {
		number := c.tokens.current.Load()
		return c.tokens.issued.Get(ctx, number, func(ctx context.Context) (token, error) {
			return c.requestToken(ctx, number)
		})
	}
	t, err := current()
	if err != nil || t.renewAt.IsZero() || time.Now().Before(t.renewAt) {
		return t, err
	}
	c.tokens.retire(t)
	return current()
}

func (c *Client) requestToken(ctx context.Context, number int64) (token, error) {
	credentials := clientcredentials.Config{
		ClientID:     c.config.ClientID,
		ClientSecret: c.config.ClientSecret,
		TokenURL:     tokenURL(c.config.APIURL),
		AuthStyle:    oauth2.AuthStyleInParams, // The vendor documents no HTTP Basic.
	}
	issued, err := credentials.Token(context.WithValue(ctx, oauth2.HTTPClient, &http.Client{Transport: tokenTransport{c}}))
	if ctx.Err() != nil {
		return token{}, ctx.Err()
	}
	if failure, ok := errors.AsType[*Error](err); ok {
		if Refused(failure, BadRequest, Unauthorized, Forbidden, NoSuchPath) {
			failure.Kind = NoToken
		}
		return token{}, failure
	}
	// The library's own errors quote the body, so they are not passed on.
	if err != nil || !httpguts.ValidHeaderFieldValue(issued.AccessToken) {
		return token{}, c.describe("POST /api/v3/token", errorf(NoToken, "the reply is not JSON with a usable access_token"))
	}

	c.secrets.add(issued.AccessToken)
	t := token{number: number, value: issued.AccessToken}
	if !issued.Expiry.IsZero() {
		t.renewAt = issued.Expiry.Add(-time.Until(issued.Expiry) / 10)
	}
	return t, nil
}

// tokenTransport gives x/oauth2 the time-out, retries, roots and proxy of every other request.
type tokenTransport struct{ client *Client }

func (t tokenTransport) RoundTrip(req *http.Request) (*http.Response, error) {
	defer req.Body.Close()
	req = req.Clone(req.Context())
	req.Header.Set("Accept", "application/json")

	var text []byte
	err := t.client.send(req, func(r reply) (err error) {
		text, err = toUTF8(r.body, r.header.Get("Content-Type"))
		return err
	})
	if err != nil {
		return nil, err
	}
	return &http.Response{
		StatusCode: http.StatusOK,
		Header:     http.Header{"Content-Type": {"application/json"}},
		Body:       io.NopCloser(bytes.NewReader(text)),
	}, nil
}
