// Package directory decides who matches: filters, look-ups, the department
// tree and the training rules. It knows neither Terraform nor HTTP.
//
// In every list argument, nil means no filter, and an empty list never means everyone.
package directory

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/memo"
)

// batchSize keeps a request with two ID filters within the 8 KiB that servers allow a URL.
const batchSize = 50

// Directory answers questions about one account. It makes each distinct
// request once, and gives every caller a copy of the answer.
type Directory struct {
	api *client.Client
	now func() time.Time

	userLists   memo.Map[userQuery, client.UserList]
	searches    memo.Map[userSearch, []*client.User]
	searchCount atomic.Int64
	tree        memo.Map[struct{}, *tree]
	groups      memo.Map[struct{}, []client.Group]
	memberships memo.Map[string, client.Membership]
	courses     memo.Map[struct{}, []client.Course]
	results     memo.Map[string, []client.Result]
	enrollments memo.Map[string, []client.Enrollment]
}

// New returns a directory that judges certificates by the clock now.
func New(api *client.Client, now func() time.Time) *Directory {
	return &Directory{api: api, now: now}
}

// cacheKey turns a sorted list into a map key.
func cacheKey(ids []string) string {
	var key strings.Builder
	for _, id := range ids {
		key.WriteString(strconv.Quote(id))
	}
	return key.String()
}

// readEach reads all inputs at once; the client caps the requests in flight.
func readEach[In, Out any](ctx context.Context, inputs []In, read func(context.Context, In) (Out, error)) ([]Out, error) {
	outputs := make([]Out, len(inputs))
	group, ctx := errgroup.WithContext(ctx)
	for i, input := range inputs {
		group.Go(func() (err error) {
			outputs[i], err = read(ctx, input)
			return err
		})
	}
	return outputs, group.Wait()
}

func batches(ids []string, size int) [][]string { return slices.Collect(slices.Chunk(ids, size)) }
