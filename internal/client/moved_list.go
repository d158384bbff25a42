package client

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/model"
)

// readAgain reads a list that has moved once more, with another page size. A record that was skipped between two
// pages is then inside one.
func (l listSpec[T]) readAgain(
	ctx context.Context, c *Client, first *pendingPage[T], earlier *collector[T],
) (model.List[T], error) {
	query := withParameter(first.query, "pageSize", strconv.Itoa(otherPageSize(earlier.firstPageSize)))
	later, err := l.readPages(ctx, c, l.startPage(ctx, c, first.path, query, ""))
	if err != nil {
		return model.List[T]{}, onSecondRead(err)
	}
	if !later.hasMoved {
		return later.list(), nil
	}

	// Whoever is in either read was in the list a moment ago.
	countBefore := len(earlier.records)
	for _, record := range later.records {
		earlier.keep(record)
	}
	both := model.List[T]{Items: earlier.records, Doubts: later.doubts}
	if len(both.Items) > min(countBefore, len(later.records)) {
		both.Doubts = append(both.Doubts, model.Doubt("", "The list changed while it was read", fmt.Sprintf(
			"GET %s repeated a row on a later page, so it may have skipped another. A second read repeated one too, "+
				"and the two reads differ. Run again when no import is under way. If it happens every time, set "+
				"page_size above the length of the list, which is at least %d.", first.path, len(both.Items))))
	}
	return both, nil
}

// otherPageSize is smaller where it can be, because the service may cap the size. It is well away from the first
// size and shares no divisor with it, so that few pages of the two reads end near each other.
func otherPageSize(size int) int {
	if size < 2 {
		return 2
	}
	other := size * 5 / 8
	for greatestCommonDivisor(size, other) > 1 {
		other--
	}
	return other
}

func greatestCommonDivisor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// onSecondRead marks a failure, so that no caller takes it to mean that the service has no such list.
func onSecondRead(err error) error {
	failure, ok := errors.AsType[*transport.Error](err)
	if !ok {
		return err
	}
	marked := *failure
	marked.IsSecondRead = true
	return &marked
}
