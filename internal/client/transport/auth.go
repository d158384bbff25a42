package transport

import "net/http"

// sendSignedIn sends req with credentials. A rejected token is replaced once. Rejected credentials
// are never sent again, because repeated failures can lock the account.
func (t *Transport) sendSignedIn(req *http.Request, handle func(reply) error) error {
	if t.config.ClientID == "" {
		req.Header.Set("X-Auth-Account-Url", t.config.AccountURL)
		req.Header.Set("X-Auth-Email", t.config.Email)
		req.Header.Set("X-Auth-Password", t.config.Password)
		return t.send(request{Request: req, handle: handle, lastSignIn: true})
	}

	for replaced := false; ; replaced = true {
		current, err := t.token(req.Context())
		if err != nil {
			return err
		}
		req.Header.Set("Authorization", "Bearer "+current.value)
		err = t.send(request{Request: req, handle: handle, lastSignIn: replaced})
		if replaced || !FailedOnFirstPage(err, Unauthorized) {
			return err
		}
		t.tokens.retire(current)
	}
}
