// Package ispringtest is the fake iSpring service. It is built from the vendor's
// documents, for tests, benchmarks and the demo. It writes its XML without the
// client's structs, so that a wrong tag cannot cancel itself out.
package ispringtest

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"
)

// maxURLBytes is the limit that common web servers ship with.
const maxURLBytes = 8 << 10

// Server is the fake service, on a loopback port.
type Server struct {
	*httptest.Server

	mu          sync.Mutex
	service     service
	credentials credentials
	injections  []injection
	requests    []Request
	// replies are kept, so that benchmarks measure the reader and not the fake.
	replies map[string]reply
}

// Request is one that the server received.
type Request struct {
	Path   string
	Query  url.Values
	Header http.Header
}

// Start serves account over plain HTTP until Close.
func Start(account Account, quirks Quirks) *Server {
	s := Unstarted(account, quirks)
	s.Start()
	return s
}

// Unstarted returns a server for the caller to Start or StartTLS.
func Unstarted(account Account, quirks Quirks) *Server {
	s := &Server{
		service:     service{account, quirks},
		credentials: credentials{password: Password},
		replies:     map[string]reply{},
	}
	s.Server = httptest.NewUnstartedServer(http.HandlerFunc(s.serve))
	return s
}

// Change edits the account or the quirks between reads.
func (s *Server) Change(edit func(*Account, *Quirks)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	edit(&s.service.Account, &s.service.Quirks)
	clear(s.replies)
}

// Requests returns those received so far whose path starts with prefix.
func (s *Server) Requests(prefix string) []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return where(s.requests, func(r Request) bool { return strings.HasPrefix(r.Path, prefix) })
}

// Environment is the variables that point the provider here.
func (s *Server) Environment() []string {
	return []string{
		"ISPRING_API_URL=" + s.URL,
		"ISPRING_ACCOUNT_URL=" + AccountURL,
		"ISPRING_EMAIL=" + Email,
		"ISPRING_PASSWORD=" + Password,
	}
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	s.requests = append(s.requests, Request{r.URL.EscapedPath(), r.URL.Query(), r.Header.Clone()})
	latency := s.service.Latency
	injected := slices.IndexFunc(s.injections, func(i injection) bool { return i.when(r) })
	var fault Fault
	if injected >= 0 {
		fault = s.injections[injected].fault
	}
	s.mu.Unlock()

	time.Sleep(latency)
	if fault != nil {
		fault(w, r, func() (int, []byte) { answer := s.answer(r); return answer.status, answer.body })
		return
	}
	answer := s.answer(r)
	w.Header().Set("Content-Type", answer.contentType)
	write(w, answer.status, answer.body)
}

func (s *Server) answer(r *http.Request) reply {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case len(r.RequestURI) > maxURLBytes:
		return failure(http.StatusRequestURITooLong, "URI too long")
	case r.Method == http.MethodPost && r.URL.Path == TokenPath:
		return s.credentials.issueToken(r, s.service.Quirks)
	case !s.credentials.accept(r):
		return failure(http.StatusUnauthorized, "Unauthorized")
	case r.Method != http.MethodGet:
		return failure(http.StatusMethodNotAllowed, "Method not allowed")
	}

	key := r.Header.Get("Accept") + r.RequestURI
	if _, kept := s.replies[key]; !kept {
		s.replies[key] = s.service.get(r)
	}
	return s.replies[key]
}

type reply struct {
	status      int
	contentType string
	body        []byte
}

func write(w http.ResponseWriter, status int, body []byte) {
	w.Header().Set("Content-Length", fmt.Sprint(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body)
}

func where[T any](items []T, keep func(T) bool) []T {
	var kept []T
	for _, item := range items {
		if keep(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
