package client

import (
	"bytes"
	"context"
	"net/url"
)

// pendingPage is a page that is being fetched and decoded. Decoding is most of
// the cost of a list, so the next page starts as soon as this one has arrived,
// on a guess at its token. The guess is used only if the decoder confirms it.
type pendingPage[T any] struct {
	token string
	// guess yields the likely next token, or "", once.
	guess chan string
	done  chan struct{}
	page  page[T]
	err   error
}

func (l listing[W, T]) startPage(ctx context.Context, c *Client, path string, query url.Values, token string) *pendingPage[T] {
	if token != "" {
		query = with(query, "pageToken", token)
	}
	p := &pendingPage[T]{token: token, guess: make(chan string, 1), done: make(chan struct{})}
	go func() {
		defer close(p.done)
		defer close(p.guess)
		p.err = c.Get(ctx, path, query, func(text []byte) (err error) {
			select {
			case p.guess <- guessToken(text):
			default: // This is a retry.
			}
			p.page, err = l.decode(text)
			return err
		})
	}()
	return p
}

// guessToken reads a plainly written token from the very end of a reply.
func guessToken(text []byte) string {
	for _, closing := range []string{"</response>", "</nextPageToken>"} {
		var found bool
		if text, found = bytes.CutSuffix(bytes.TrimSpace(text), []byte(closing)); !found {
			return ""
		}
	}
	_, token, _ := bytes.Cut(text[max(0, bytes.LastIndexByte(text, '<')):], []byte("<nextPageToken>"))
	if bytes.ContainsRune(token, '&') {
		return ""
	}
	return pageToken(string(token))
}
