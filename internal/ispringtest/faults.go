package ispringtest

import (
	"net"
	"net/http"
	"strconv"
)

// Fault answers a request in the service's place. clean gives the answer it replaces.
type Fault func(w http.ResponseWriter, r *http.Request, clean func() (status int, body []byte))

// When picks the requests that meet a fault. It is never called concurrently.
type When func(*http.Request) bool

type injection struct {
	when  When
	fault Fault
}

// Inject adds a fault. A request meets the first one that picks it.
func (s *Server) Inject(when When, fault Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.injections = append(s.injections, injection{when, fault})
}

// Always picks every request.
func Always(*http.Request) bool { return true }

// LaterPage picks every page of a list but the first.
func LaterPage(r *http.Request) bool { return r.URL.Query().Has("pageToken") }

// Path picks the requests for one path.
func Path(path string) When { return func(r *http.Request) bool { return r.URL.Path == path } }

// First picks the first n requests that when picks.
func First(n int, when When) When {
	return func(r *http.Request) bool {
		if n == 0 || !when(r) {
			return false
		}
		n--
		return true
	}
}

// Reply answers with this status and body, and headers as name, value pairs.
func Reply(status int, body string, headers ...string) Fault {
	return func(w http.ResponseWriter, _ *http.Request, _ func() (int, []byte)) {
		setHeaders(w, headers)
		write(w, status, []byte(body))
	}
}

// Status answers with the service's error body.
func Status(status int, message string, headers ...string) Fault {
	return Reply(status, string(failure(status, message).body), headers...)
}

// Rewrite passes the clean reply through edit, as a proxy might.
func Rewrite(edit func(body string) string, headers ...string) Fault {
	return func(w http.ResponseWriter, _ *http.Request, clean func() (int, []byte)) {
		status, body := clean()
		w.Header().Set("Content-Type", xmlType)
		setHeaders(w, headers)
		write(w, status, []byte(edit(string(body))))
	}
}

// Reset drops the connection without a reply.
func Reset(w http.ResponseWriter, _ *http.Request, _ func() (int, []byte)) {
	conn, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		panic(http.ErrAbortHandler)
	}
	if tcp, ok := conn.(*net.TCPConn); ok {
		_ = tcp.SetLinger(0)
	}
	_ = conn.Close()
}

// CutShort promises the whole body and sends two thirds of it.
func CutShort(w http.ResponseWriter, _ *http.Request, clean func() (int, []byte)) {
	status, body := clean()
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body[:len(body)*2/3])
	_ = http.NewResponseController(w).Flush()
}

// Stall sends part of the body, then nothing until the client gives up.
func Stall(w http.ResponseWriter, r *http.Request, clean func() (int, []byte)) {
	CutShort(w, r, clean)
	<-r.Context().Done()
}

// Endless sends start, then repeats chunk until the client hangs up or 2 GiB have gone.
func Endless(start, chunk []byte, headers ...string) Fault {
	return func(w http.ResponseWriter, _ *http.Request, _ func() (int, []byte)) {
		setHeaders(w, headers)
		_, err := w.Write(start)
		for sent := int64(0); err == nil && sent < 2<<30; sent += int64(len(chunk)) {
			_, err = w.Write(chunk)
		}
	}
}

func setHeaders(w http.ResponseWriter, pairs []string) {
	for i := 0; i+1 < len(pairs); i += 2 {
		w.Header().Set(pairs[i], pairs[i+1])
	}
}
