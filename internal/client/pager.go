package client

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"net/url"
	"strconv"

	"github.com/hashicorp/terraform-plugin-log/tflog"
)

// paged returns query with the page size added.
func (c *Client) paged(query url.Values) url.Values {
	return with(query, "pageSize", strconv.Itoa(cmp.Or(c.config.PageSize, DefaultPageSize)))
}

func with(query url.Values, name, value string) url.Values {
	extended := url.Values{}
	maps.Copy(extended, query)
	extended.Set(name, value)
	return extended
}

// readAll follows page tokens to the end of a list. Only a missing token ends
// it: the service may send fewer records than were asked for.
func (l listing[W, T]) readAll(ctx context.Context, c *Client, path string, query url.Values) ([]T, error) {
	list := collector[T]{key: l.key, position: map[string]int{}, tokens: map[string]bool{}}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	current := l.startPage(ctx, c, path, query, "")
	for number := 1; ; number++ {
		var ahead *pendingPage[T]
		if guess := <-current.guess; guess != "" && !list.tokens[guess] {
			ahead = l.startPage(ctx, c, path, query, guess)
		}
		if <-current.done; current.err != nil {
			return nil, onPage(number, current.err)
		}
		if err := list.add(current.page); err != nil {
			return nil, onPage(number, c.describe("GET "+path, err))
		}
		tflog.Debug(ctx, "iSpring page", map[string]any{"path": path, "page": number, "records": len(list.records)})

		switch next := current.page.nextToken; {
		case next == "":
			return list.records, nil
		case ahead != nil && ahead.token == next:
			current = ahead
		default:
			current = l.startPage(ctx, c, path, query, next)
		}
	}
}

// readPage reads the first page only.
func (l listing[W, T]) readPage(ctx context.Context, c *Client, path string, query url.Values) (page[T], error) {
	p := l.startPage(ctx, c, path, query, "")
	<-p.done
	return p.page, p.err
}

func onPage(number int, err error) error {
	failure, ok := errors.AsType[*Error](err)
	if !ok {
		return err
	}
	numbered := *failure // A token failure is shared with other readers.
	numbered.Page = number
	return &numbered
}

// collector joins pages into one list, and notices paging that goes nowhere.
type collector[T any] struct {
	key        func(T) string
	records    []T
	position   map[string]int
	tokens     map[string]bool
	stalePages int
}

func (c *collector[T]) add(p page[T]) error {
	c.stalePages++
	for _, record := range p.records {
		key := c.key(record)
		if at, repeated := c.position[key]; repeated {
			c.records[at] = record // The later copy is the fresher.
			continue
		}
		c.position[key] = len(c.records)
		c.records = append(c.records, record)
		c.stalePages = 0
	}

	switch {
	case len(c.records) > maxRecords:
		return tooManyRecords()
	case p.nextToken == "":
		return nil
	case c.tokens[p.nextToken]:
		return errors.New("the service sent a page token that it had sent before, so the list would never end")
	case c.stalePages >= maxStalePages:
		return errorf(OverLimit, "paging reached the limit of %d pages running with nothing new", maxStalePages)
	}
	c.tokens[p.nextToken] = true
	return nil
}
