package client

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/model"
)

// readAgain reads a list that has moved once more, with another page size. A record that was skipped between two
// pages is then inside one. The result is both reads together, since whoever is in either was in the list a moment ago.
// Where both have records about one subject, only the later read's count.
func (l listSpec[T]) readAgain(
	ctx context.Context, c *Client, first *pendingPage[T], earlier *collector[T],
) (model.List[T], error) {
	size := earlier.largestPageSize
	if asked, err := strconv.Atoi(first.query.Get("pageSize")); err == nil {
		size = min(size, asked) // A page is larger by any row that it repeats.
	}
	query := withParameter(first.query, "pageSize", strconv.Itoa(otherPageSize(size)))
	later, err := l.readPages(ctx, c, l.startPage(ctx, c, first.path, query, ""))
	if err != nil {
		return model.List[T]{}, onSecondRead(err)
	}

	onlyInEarlier := slices.DeleteFunc(earlier.records, func(record T) bool {
		_, isInLater := later.firstPosition[l.subjectOf(record)]
		return isInLater
	})
	both := model.List[T]{Items: append(later.records, onlyInEarlier...), Doubts: later.doubts}
	if both.Doubts == nil {
		both.Doubts = earlier.doubts
	}
	readsDiffer := len(onlyInEarlier) > 0 || len(later.firstPosition) != len(earlier.firstPosition)
	if later.hasMoved && readsDiffer {
		both.Doubts = append(both.Doubts, model.Doubt("", "The list changed while it was read", fmt.Sprintf(
			"GET %s repeated a row on a later page, so it may have skipped another. A second read repeated one too, "+
				"and the two reads differ. Run again when no import is under way. If it happens every time, set "+
				"page_size above the length of the list, which is at least %d.", first.path, len(both.Items))))
	}
	return both, nil
}

// otherPageSize is smaller where it can be, because the service may cap the size, but always more than half.
// It shares no divisor with the first size, so that few pages of the two reads end near each other.
func otherPageSize(size int) int {
	other := max(size*5/8, size/2+1, 2)
	for greatestCommonDivisor(size, other) > 1 {
		other++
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
