// Package client reads an account from the iSpring Learn REST API. It knows the API's paths,
// the XML of each record, and paging. A list comes back whole or not at all.
package client

import (
	"slices"
	"strings"
	"sync/atomic"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/memo"
)

// DefaultPageSize is the page size that the service itself defaults to.
const DefaultPageSize = 1000

// Config says where the service is and how to read from it.
type Config struct {
	transport.Config
	// PageSize zero reads users unpaged, and other lists at the default size.
	PageSize int
}

// Client reads one account. It is safe for concurrent use.
type Client struct {
	transport   *transport.Transport
	pageSize    int
	callerLogin string
	userPaths   *userPathFinder
	// hasListedAUser and firstPageHasUsers tell an empty team from a service that lists nobody.
	hasListedAUser    atomic.Bool
	firstPageHasUsers memo.Value[bool]
	// refusesEndedResults is set once the service has rejected status 5, which its help pages do not list.
	refusesEndedResults atomic.Bool
	// tracksNeedPrefix is set once the courses of a track were found only under transport.AccountPrefix.
	tracksNeedPrefix atomic.Bool
}

// New returns a client. It sends nothing until the first read.
func New(config Config) *Client {
	return &Client{
		transport:   transport.New(config.Config),
		pageSize:    config.PageSize,
		callerLogin: config.Email,
		userPaths:   newUserPathFinder(config.PageSize),
	}
}

// leadsToAnotherPath reports whether an ID must not be put in a path. Escaping leaves dots alone, and some proxies
// unescape slashes.
func leadsToAnotherPath(id string) bool {
	segments := strings.FieldsFunc(id, func(c rune) bool { return c == '/' || c == '\\' || c == ';' })
	return len(segments) == 0 || slices.Contains(segments, ".") || slices.Contains(segments, "..")
}
