package client

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

// maxStalePages is how many pages in a row may bring no new record.
const maxStalePages = 100

// maxListBytes is for all the pages of one list. That is about 2 KiB for each of 250,000 users.
const maxListBytes = 512 << 20

// collector joins pages into one list. It notices paging that never ends, or that may have ended early.
type collector[T any] struct {
	spec    listSpec[T]
	records []T
	// position is each record's place, by its key. firstPosition is that of the first one with each subject.
	position, firstPosition map[string]int
	tokens                  model.Set
	stalePages              int
	doubts                  []model.Problem
	// hasMoved is set once a subject of an earlier page has come again. Another one may then have been skipped.
	hasMoved bool
	// firstPageSize is how many records the service puts on a page, if there was more than one page.
	firstPageSize   int
	largestPageSize int
	// rows counts repeats too. total is the latest count of the whole list that a page gave, or zero.
	rows, total int
	bytes       int
}

func newCollector[T any](spec listSpec[T]) *collector[T] {
	return &collector[T]{spec: spec, position: map[string]int{}, firstPosition: map[string]int{}, tokens: model.Set{}}
}

func (c *collector[T]) add(p page[T]) error {
	onEarlierPages := len(c.records)
	for _, record := range p.records {
		at, subject := c.keep(record), c.spec.subjectOf(record)
		if first, isKnown := c.firstPosition[subject]; !isKnown {
			c.firstPosition[subject] = at
		} else if first < onEarlierPages {
			c.hasMoved = true
		}
	}
	c.largestPageSize = max(c.largestPageSize, len(p.records))
	c.rows, c.total = c.rows+len(p.records), cmp.Or(p.Total, c.total)
	c.bytes += p.bytes
	c.stalePages++
	if len(c.records) > onEarlierPages {
		c.stalePages = 0
	}

	switch {
	case len(c.records) > xmlreply.MaxRecords:
		return xmlreply.ErrTooManyRecords
	case c.bytes > maxListBytes:
		return xmlreply.LimitError(fmt.Sprintf("the list is over the limit of %d MiB", maxListBytes>>20))
	case p.NextToken == "":
		return nil
	case c.tokens[p.NextToken]:
		return errors.New("the service sent a page token that it had sent before, so the list would never end")
	case c.stalePages >= maxStalePages:
		return xmlreply.LimitError(fmt.Sprintf("paging reached the limit of %d pages in a row with nothing new",
			maxStalePages))
	}
	if len(c.tokens) == 0 {
		c.firstPageSize = len(p.records)
	}
	c.tokens.Add(p.NextToken)
	return nil
}

// keep returns the record's position. Of two copies it keeps the later, which is the fresher.
func (c *collector[T]) keep(record T) int {
	key := c.spec.key(record)
	at, isRepeated := c.position[key]
	if isRepeated {
		c.records[at] = record
		return at
	}
	c.position[key] = len(c.records)
	c.records = append(c.records, record)
	return len(c.records) - 1
}

func (c *collector[T]) list() model.List[T] { return model.List[T]{Items: c.records, Doubts: c.doubts} }

// doubtsAboutEnd doubts a last page that leaves items out, or may point to another in a way that was not understood.
func (c *collector[T]) doubtsAboutEnd(path string, pageSize int, last page[T]) []model.Problem {
	if c.total > c.rows {
		return []model.Problem{model.Doubt("", "The list is shorter than it says", fmt.Sprintf(
			"GET %s counts %d items, but sent %d and no token for another page. Run again. If it happens every time, "+
				"set page_size above that count.", path, c.total, c.rows))}
	}
	unknown := last.Unknown
	tokensAreUnderstood := last.HasTokenElement || len(c.tokens) > 0
	if !tokensAreUnderstood || last.MayContinue {
		unknown = slices.Concat(unknown, last.BesideToken)
	}
	reaches := func(size int) bool { return size > 0 && len(last.records) >= size }
	isFull := reaches(pageSize) || reaches(c.firstPageSize)
	if len(unknown) == 0 || (!isFull && !last.MayContinue) {
		return nil
	}
	return []model.Problem{model.Doubt("", "The list may have more pages", fmt.Sprintf(
		"The last page of GET %s has no page token, but it has %s beside its %d items, which the provider does "+
			"not understand. If that points to another page, the rest of the list is missing. "+
			"Set page_size above the length of the list to see whether it grows.",
		path, model.Quoted(unknown), len(last.records)))}
}
