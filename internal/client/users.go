package client

import (
	"context"
	"net/url"
	"slices"

	"golang.org/x/text/unicode/norm"
)

// UnpagedRows is the size above which the vendor steers accounts away from
// GET /user. Whether that call cuts its list there is unknown.
const UnpagedRows = 1000

var userListing = listing[userWire, *User]{
	wrapper: "userProfiles",
	items:   []string{"userProfile", "userProfileV2"},
	id:      "userId",
	convert: func(w userWire) (*User, error) {
		user, err := w.user()
		return &user, err
	},
	key: func(u *User) string { return u.ID },
}

// UserList is the service's answer, in its order.
type UserList struct {
	Users []*User
	// Unpaged is set for GET /user, which reports EmploymentEnded as Inactive.
	Unpaged bool
}

// MayBeCut reports whether the list is just the size at which GET /user might stop.
func (l UserList) MayBeCut() bool { return l.Unpaged && len(l.Users) == UnpagedRows }

// Users asks for the users of these departments and groups; none means no
// filter. The vendor does not say how the two combine, so check the answer.
func (c *Client) Users(ctx context.Context, departmentIDs, groupIDs []string) (UserList, error) {
	query := url.Values{"departments[]": departmentIDs, "groups[]": groupIDs}
	if c.config.PageSize > 0 {
		users, err := userListing.readAll(ctx, c, "/users/v2", c.paged(query))
		if !Refused(err, NoSuchPath) {
			return UserList{Users: users}, err
		}
	}
	users, err := userListing.readAll(ctx, c, "/user", query)
	return UserList{Users: users, Unpaged: true}, err
}

// UserKey is a parameter by which the service can search for a user.
type UserKey string

// The keys of a search.
const (
	ByID    UserKey = "userIds[]"
	ByLogin UserKey = "logins[]"
	ByEmail UserKey = "emails[]"
)

// SearchUsers asks for the users whose key is value, as a short cut to reading
// everyone. It returns nobody where one reply does not settle the search.
func (c *Client) SearchUsers(ctx context.Context, key UserKey, value string) ([]*User, error) {
	// The service may hold the name decomposed, and compare bytes.
	query := url.Values{string(key): slices.Compact([]string{value, norm.NFD.String(value)})}

	var p page[*User]
	var err error
	unpaged := c.config.PageSize == 0
	if !unpaged {
		p, err = userListing.readPage(ctx, c, "/users/v2", c.paged(query))
		unpaged = Refused(err, NoSuchPath)
	}
	if unpaged {
		if key == ByID {
			return nil, nil // GET /user has no such parameter.
		}
		p, err = userListing.readPage(ctx, c, "/user", query)
	}

	switch {
	case Refused(err, BadRequest): // Possibly an unknown user, possibly anything else.
		return nil, nil
	case err != nil:
		return nil, err
	case p.nextToken != "" || len(p.records) >= UnpagedRows:
		return nil, nil
	}
	return p.records, nil
}
