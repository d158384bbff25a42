package transport

import "time"

// The limits that keep a broken service from stalling a plan or exhausting
// memory. The page on limits states each of them.
const (
	maxReplyBytes  = 256 << 20
	maxRedirects   = 5
	maxDetailRunes = 300
	maxBackoff     = 30 * time.Second
	maxRetryAfter  = time.Minute
	// connectTimeout bounds dialling, the TLS handshake, and the answer to an HTTP/2 ping, each on its own.
	connectTimeout = 15 * time.Second
)

const (
	// maxErrorBytes is how much of an error reply is read.
	maxErrorBytes = 64 << 10
	// largeReplyBytes is the size from which replies are read one at a time.
	largeReplyBytes = 8 << 20
)
