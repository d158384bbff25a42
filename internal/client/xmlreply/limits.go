package xmlreply

// The limits that keep a broken service from exhausting memory. The page on limits states each of them.
const (
	maxDepth = 64
	// maxElements counts attributes too.
	maxElements = 2_000_000
	maxTagBytes = 64 << 10
	// maxForbidden is the most characters that XML forbids in one reply. Replacing each takes three bytes.
	maxForbidden = 1_000_000
	// MaxRecords is the most records in one list, over all its pages.
	MaxRecords = 1_000_000
)

// LimitError says which limit a reply is over.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// ErrTooManyRecords is the error for a list that is over MaxRecords.
const ErrTooManyRecords = LimitError("the list is over the limit of 1,000,000 records")
