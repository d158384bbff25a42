package client

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"net/url"
	"strconv"

	"github.com/hashicorp/terraform-plugin-log/tflog"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/model"
)

// withPageSize returns query with the page size added.
func (c *Client) withPageSize(query url.Values) url.Values {
	return withParameter(query, "pageSize", strconv.Itoa(cmp.Or(c.pageSize, DefaultPageSize)))
}

func withParameter(query url.Values, name, value string) url.Values {
	extended := url.Values{}
	maps.Copy(extended, query)
	extended.Set(name, value)
	return extended
}

// readAll reads every page of a list.
func (l listSpec[T]) readAll(ctx context.Context, c *Client, path string, query url.Values) (model.List[T], error) {
	return l.readFrom(ctx, c, l.startPage(ctx, c, path, query, ""))
}

// readFrom reads the list that starts with this page. If the list moves meanwhile, it reads it once more.
func (l listSpec[T]) readFrom(ctx context.Context, c *Client, first *pendingPage[T]) (model.List[T], error) {
	read, err := l.readPages(ctx, c, first)
	if err != nil {
		return model.List[T]{}, err
	}
	if read.hasMoved {
		return l.readAgain(ctx, c, first, read)
	}
	return read.list(), nil
}

// readPages follows page tokens from the first page to the end of the list. Only a missing
// token ends it, because the service may send fewer records than were asked for.
func (l listSpec[T]) readPages(ctx context.Context, c *Client, first *pendingPage[T]) (*collector[T], error) {
	ctx, cancel := context.WithCancel(ctx) // Stops a page that was requested on a wrong guess.
	defer cancel()

	path, query := first.path, first.query
	list := newCollector(l)
	for number, current := 1, first; ; number++ {
		var ahead *pendingPage[T]
		<-current.arrived
		if current.guessedToken != "" && !list.tokens[current.guessedToken] {
			ahead = l.startPage(ctx, c, path, query, current.guessedToken)
		}
		page, err := current.wait()
		if err != nil {
			return nil, onPage(number, err)
		}
		if err := list.add(page); err != nil {
			return nil, onPage(number, c.transport.Describe("GET "+path, err))
		}
		tflog.Debug(ctx, "iSpring page", map[string]any{"path": path, "page": number, "records": len(list.records)})

		switch {
		case page.NextToken == "":
			pageSize, _ := strconv.Atoi(query.Get("pageSize")) // Zero on an unpaged path.
			list.doubts = list.doubtsAboutEnd(path, pageSize, page)
			return list, nil
		case ahead != nil && ahead.token == page.NextToken:
			current = ahead
		default:
			current = l.startPage(ctx, c, path, query, page.NextToken)
		}
	}
}

func onPage(number int, err error) error {
	failure, ok := errors.AsType[*transport.Error](err)
	if !ok {
		return err
	}
	numbered := *failure // Copied, because a sign-in failure is shared with other readers.
	numbered.Page = number
	return &numbered
}
