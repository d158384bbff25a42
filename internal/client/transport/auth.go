package transport

import (
	"net/http"
	"sync"
)

// signedIn adds the credentials. A rejected token is replaced once.
func (t *Transport) signedIn(next sender) sender {
	return func(req request) (reply, error) {
		if t.config.ClientID == "" {
			req.Header.Set("X-Auth-Account-Url", t.config.AccountURL)
			req.Header.Set("X-Auth-Email", t.config.Email)
			req.Header.Set("X-Auth-Password", t.config.Password)
			req.lastSignIn = true
			return next(req)
		}

		for {
			current, err := t.token(req.Context())
			if err != nil {
				return reply{}, err
			}
			req.Header.Set("Authorization", "Bearer "+current.value)
			r, err := next(req)
			if req.lastSignIn || !hasKind(err, Unauthorized) {
				return r, err
			}
			t.tokens.retire(current)
			req.lastSignIn = true
		}
	}
}

// stoppingAfterRefusal sends nothing once iSpring or a proxy has refused credentials,
// because repeated failures can lock an account.
func (t *Transport) stoppingAfterRefusal(next sender) sender {
	return func(req request) (reply, error) {
		if refusal := t.refusal.Load(); refusal != nil {
			return reply{}, refusal
		}
		r, err := next(req)
		if (r.status == http.StatusUnauthorized && req.lastSignIn) || hasKind(err, ProxyRefused) {
			t.refusal.Store(t.Describe(req.name(), err))
		}
		return r, err
	}
}

// aloneUntilProxyAccepts sends one request at a time until one has got through, so a wrong password is sent only once.
func (t *Transport) aloneUntilProxyAccepts(next sender) sender {
	if t.config.Proxy == nil || t.config.Proxy.User == nil {
		return next
	}
	trial, accepted := make(chan struct{}, 1), make(chan struct{})
	accept := sync.OnceFunc(func() { close(accepted) })
	return func(req request) (reply, error) {
		select {
		case <-accepted:
		case trial <- struct{}{}:
			defer func() { <-trial }()
		case <-req.Context().Done():
			return reply{}, req.Context().Err()
		}
		r, err := next(req)
		if r.status != 0 {
			accept()
		}
		return r, err
	}
}
