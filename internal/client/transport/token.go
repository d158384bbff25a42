package transport

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/net/http/httpguts"
	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"

	"terraform-provider-ispring/internal/memo"
)

// tokenCache numbers its tokens. Readers who find the same token expired all
// ask for the next number, and so share one request for it.
type tokenCache struct {
	current atomic.Int64
	issued  memo.Map[int64, token]
}

type token struct {
	number  int64
	value   string
	renewAt time.Time
}

func (c *tokenCache) retire(old token) { c.current.CompareAndSwap(old.number, old.number+1) }

// token returns a token that is not about to expire.
func (t *Transport) token(ctx context.Context) (token, error) {
	current := func() (token, error) {
		number := t.tokens.current.Load()
		return t.tokens.issued.Get(ctx, number, func(ctx context.Context) (token, error) {
			return t.requestToken(ctx, number)
		})
	}
	held, err := current()
	if err != nil || held.renewAt.IsZero() || time.Now().Before(held.renewAt) {
		return held, err
	}
	t.tokens.retire(held)
	return current()
}

func (t *Transport) requestToken(ctx context.Context, number int64) (token, error) {
	credentials := clientcredentials.Config{
		ClientID:     t.config.ClientID,
		ClientSecret: t.config.ClientSecret,
		TokenURL:     tokenURL(t.config.APIURL),
		AuthStyle:    oauth2.AuthStyleInParams, // The vendor documents no HTTP Basic.
	}
	issued, err := credentials.Token(context.WithValue(ctx, oauth2.HTTPClient, &http.Client{Transport: tokenSender{t}}))
	if ctx.Err() != nil {
		return token{}, ctx.Err()
	}

	failure, isOurs := errors.AsType[*Error](err)
	switch {
	case isOurs && !slices.Contains([]Kind{BadRequest, Unauthorized, Forbidden, NoSuchPath, NoToken}, failure.Kind):
		return token{}, failure
	case isOurs:
		return token{}, t.giveUpSigningIn(*failure)
	case err != nil || !httpguts.ValidHeaderFieldValue(issued.AccessToken):
		// The library's own errors quote the body, so they are not passed on.
		return token{}, t.giveUpSigningIn(Error{
			Request: "POST /api/v3/token", Detail: "the reply is not JSON or XML with a usable access_token",
		})
	}

	t.secrets.add(issued.AccessToken)
	fresh := token{number: number, value: issued.AccessToken}
	if !issued.Expiry.IsZero() {
		fresh.renewAt = issued.Expiry.Add(-time.Until(issued.Expiry) / 10)
	}
	return fresh, nil
}

// giveUpSigningIn makes every later request fail with this error, unsent.
func (t *Transport) giveUpSigningIn(failure Error) *Error {
	failure.Kind = NoToken
	t.refusal.CompareAndSwap(nil, &failure)
	return t.refusal.Load()
}

// tokenSender gives x/oauth2 the time-out, retries, root certificates and proxy of every other request.
type tokenSender struct{ transport *Transport }

func (s tokenSender) RoundTrip(req *http.Request) (*http.Response, error) {
	defer req.Body.Close()
	req = req.Clone(req.Context())
	req.Header.Set("Accept", "application/json")

	var text []byte
	_, err := s.transport.sendForToken(request{Request: req, isForToken: true, handle: func(r reply) (err error) {
		if isWebPage(r.body) {
			return &Error{Kind: NoToken, Detail: webPageDetail, IsWebPage: true}
		}
		text, err = r.text()
		if reason := reasonForNoToken(text); reason != "" {
			return &Error{Kind: NoToken, Status: r.status, Detail: reason, IsReasonInPlaceOfToken: true}
		}
		return err
	}})
	if err != nil {
		return nil, err
	}
	return &http.Response{
		StatusCode: http.StatusOK,
		Header:     http.Header{"Content-Type": {"application/json"}},
		Body:       io.NopCloser(bytes.NewReader(tokenAsJSON(text))),
	}, nil
}

// reasonForNoToken returns the service's message in a JSON or XML reply that has no token, or "".
// Plain text is never shown, since it could be the token itself.
func reasonForNoToken(text []byte) string {
	var sent oauth2.Token
	if json.Unmarshal(tokenAsJSON(text), &sent) != nil || sent.AccessToken != "" {
		return ""
	}
	return serviceMessage(text)
}

// tokenAsJSON converts a token that came as XML, which the vendor's OpenAPI
// file declares and x/oauth2 cannot read. It leaves any other text as it is.
func tokenAsJSON(text []byte) []byte {
	var sent struct {
		Value    string `xml:"access_token"`
		Lifetime int64  `xml:"expires_in"`
	}
	if !bytes.HasPrefix(bytes.TrimSpace(text), []byte("<")) || xml.Unmarshal(text, &sent) != nil {
		return text
	}
	converted, err := json.Marshal(oauth2.Token{AccessToken: strings.TrimSpace(sent.Value), ExpiresIn: sent.Lifetime})
	if err != nil {
		return text
	}
	return converted
}
