package client

import "time"

// The limits that keep a broken service from stalling a plan or exhausting
// memory. The troubleshooting guide states each of them.
const (
	maxReplyBytes   = 256 << 20
	maxDepth        = 64
	maxRecords      = 1_000_000
	maxStalePages   = 100
	maxRedirects    = 5
	maxErrorBytes   = 64 << 10
	maxDetailRunes  = 300
	maxBackoff      = 30 * time.Second
	maxRetryAfter   = time.Minute
	largeReplyBytes = 8 << 20
)

func tooManyRecords() *Error {
	return errorf(OverLimit, "the list is over the limit of 1,000,000 records")
}
