package client

import (
	"context"
	"net/url"
	"sync"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/parallel"
)

// pendingPage is a page that is being fetched and decoded. Decoding is most of the cost of a list,
// so the next page is requested as soon as this one has arrived, on a guess at its token.
type pendingPage[T any] struct {
	path  string
	query url.Values
	token string

	// arrived is closed once a first record has been decoded, or else when the page is done.
	// After that, hasRecord and guessedToken may be read.
	arrived      chan struct{}
	hasRecord    bool
	guessedToken string

	// done is closed once the rest may be read.
	done  chan struct{}
	page  page[T]
	err   error
	crash *parallel.Panic
}

// startPage requests the page with this token, or the first one for "".
func (l listSpec[T]) startPage(
	ctx context.Context, c *Client, path string, query url.Values, token string,
) *pendingPage[T] {
	p := &pendingPage[T]{path: path, query: query, token: token, arrived: make(chan struct{}), done: make(chan struct{})}
	if token != "" {
		query = withParameter(query, "pageToken", token)
	}
	var announce sync.Once
	decode := func(text []byte) (err error) {
		token := xmlreply.GuessToken(text)
		p.page, err = l.decode(text, c.transport.Printable, func() {
			announce.Do(func() {
				p.hasRecord, p.guessedToken = true, token
				close(p.arrived)
			})
		})
		return err
	}
	go func() {
		p.crash = parallel.Catch(func() { p.err = c.transport.Get(ctx, path, query, decode) })
		close(p.done)
		announce.Do(func() { close(p.arrived) })
	}()
	return p
}

// refusal returns nil once the reply has shown itself to be a list. It does not wait for the rest to be decoded.
func (p *pendingPage[T]) refusal() error {
	<-p.arrived
	if p.hasRecord {
		return nil
	}
	_, err := p.wait()
	return err
}

// wait returns the decoded page.
func (p *pendingPage[T]) wait() (page[T], error) {
	<-p.done
	p.crash.Raise()
	return p.page, p.err
}
