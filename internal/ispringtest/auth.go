package ispringtest

import (
	"fmt"
	"net/http"
)

// The credentials that the fake accepts.
const (
	AccountURL   = "https://acme.ispringlearn.com"
	Email        = "terraform@example.com"
	Password     = "sandbox-pw-7Hq2"
	ClientID     = "0c11e470-0000-11ee-8000-000000000001"
	ClientSecret = "sandbox-cs-Zk41"
	// TokenPrefix starts every access token.
	TokenPrefix = "sandbox-at-"
)

// TokenPath is where tokens are issued.
const TokenPath = "/api/v3/token"

// credentials accept only the newest token. The vendor does not say whether a new one revokes the old.
type credentials struct {
	password string
	issued   int
	token    string
}

// SetPassword replaces Password.
func (s *Server) SetPassword(password string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.credentials.password = password
}

// ExpireToken makes the server reject the token it last issued.
func (s *Server) ExpireToken() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.credentials.token = ""
}

func (c *credentials) accept(r *http.Request) bool {
	if bearer := r.Header.Get("Authorization"); bearer != "" {
		return c.token != "" && bearer == "Bearer "+c.token
	}
	return r.Header.Get("X-Auth-Account-Url") == AccountURL &&
		r.Header.Get("X-Auth-Email") == Email &&
		r.Header.Get("X-Auth-Password") == c.password
}

func (c *credentials) issueToken(r *http.Request, quirks Quirks) reply {
	if r.PostFormValue("grant_type") != "client_credentials" ||
		r.PostFormValue("client_id") != ClientID || r.PostFormValue("client_secret") != ClientSecret {
		return reply{http.StatusUnauthorized, jsonType, []byte(`{"code":401,"message":"Invalid client"}`)}
	}
	c.issued++
	c.token = fmt.Sprintf("%s%06d", TokenPrefix, c.issued)
	if quirks.XMLAccessToken {
		return respond(http.StatusOK, quirks, func(w *writer) {
			w.text("access_token", c.token)
			w.text("expires_in", "1800")
			w.text("token_type", "bearer")
		})
	}
	body := fmt.Appendf(nil, `{"access_token":%q,"expires_in":1800,"token_type":"bearer"}`, c.token)
	return reply{http.StatusOK, jsonType, body}
}
