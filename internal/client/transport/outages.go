package transport

import (
	"errors"
	"path"
	"strings"
	"sync"
)

// failuresInAnOutage is how many requests in a row must use up their retries. One alone may be about its own record.
const failuresInAnOutage = 2

// outages knows which paths are down, so that the time to fail does not grow with the requests that wait.
type outages struct {
	mu sync.Mutex
	// failures has those since each path last answered.
	failures map[string][]*Error
}

// pathOf gives all requests for one record of a kind the same path.
func pathOf(req request) string {
	folder, last := path.Split(req.URL.EscapedPath())
	if strings.HasSuffix(folder, "/group/") || (strings.HasSuffix(folder, "/user/") && last != "v2") {
		return folder
	}
	return folder + last
}

func (t *Transport) notingOutages(next sender) sender {
	return func(req request) (reply, error) {
		r, err := next(req)
		t.outages.mu.Lock()
		defer t.outages.mu.Unlock()
		if err == nil {
			delete(t.outages.failures, pathOf(req))
		} else if failure, ok := errors.AsType[*Error](err); ok && failure.temporary {
			t.outages.failures[pathOf(req)] = append(t.outages.failures[pathOf(req)], failure)
		}
		return r, err
	}
}

// stoppingDuringOutage fails a request unsent, with the failure of the first that gave up.
func (t *Transport) stoppingDuringOutage(next sender) sender {
	return func(req request) (reply, error) {
		t.outages.mu.Lock()
		failures := t.outages.failures[pathOf(req)]
		t.outages.mu.Unlock()
		if len(failures) >= failuresInAnOutage {
			return reply{}, failures[0]
		}
		return next(req)
	}
}
