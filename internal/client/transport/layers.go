package transport

import (
	"context"
	"net/http"
	"time"

	"github.com/hashicorp/terraform-plugin-log/tflog"
)

// sender sends a request. A layer is a sender that adds one thing to the next.
type sender func(request) (reply, error)

// stackLayers shows the order of a request's layers. Each line wraps those above it, so a request meets the last first.
func (t *Transport) stackLayers() {
	send := t.attempt
	send = logged(send)
	send = t.stoppingAfterRefusal(send)
	send = t.aloneUntilProxyAccepts(send)
	// A token's request does not queue. Those who wait for it have places, and leave them unused meanwhile.
	t.sendForToken = t.retried(handled(t.pausedAfter429(send)))

	// All of these are inside the queue, so that a request goes by what is known when its turn comes.
	send = t.signedIn(send)
	send = t.stoppingDuringOutage(send)
	send = t.pausedAfter429(send)
	send = t.queued(send)
	// This is outside the queue, so that decoding holds no place, and inside the retries, for a reply that is cut short.
	send = handled(send)
	send = t.retried(send)
	t.send = t.keepingItsPlace(t.notingOutages(send))
}

// request is an HTTP request and what to do with its reply.
type request struct {
	*http.Request
	// handle reads a 200 reply.
	handle func(reply) error
	// isForToken is set if the reply may hold a token, which no error may show.
	isForToken bool
	// lastSignIn is set if a 401 means that the credentials are wrong, and not just that a token is old.
	lastSignIn bool
	// attempt counts from 1.
	attempt int
	place   *place
}

func (r request) name() string { return r.Method + " " + r.URL.EscapedPath() }

func handled(next sender) sender {
	return func(req request) (reply, error) {
		r, err := next(req)
		if err != nil {
			return r, err
		}
		return r, req.handle(r)
	}
}

func logged(next sender) sender {
	return func(req request) (reply, error) {
		started := time.Now()
		r, err := next(req)
		ctx := tflog.SetField(req.logContext(), "status", r.status)
		ctx = tflog.SetField(ctx, "duration_ms", time.Since(started).Milliseconds())
		tflog.Debug(ctx, "iSpring request")
		return r, err
	}
}

// logContext leaves out the query, which may hold someone's email.
func (r request) logContext() context.Context {
	ctx := tflog.SetField(r.Context(), "method", r.Method)
	ctx = tflog.SetField(ctx, "path", r.URL.EscapedPath())
	return tflog.SetField(ctx, "attempt", r.attempt)
}
