package client

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"

	"golang.org/x/text/unicode/norm"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

// unpagedRows is the size above which the vendor steers accounts away from
// GET /user. Whether that call cuts its list there is unknown.
const unpagedRows = 1000

const userIDsParameter = "userIds[]"

var userList = listSpec[*model.User]{
	List:    xmlreply.List{Wrapper: "userProfiles", Items: []string{"userProfile", "userProfileV2"}, IDElement: "userId"},
	convert: (*parser).user,
	key:     func(u *model.User) string { return u.ID },
}

// Users asks for the users of these departments and groups; none means no filter.
// The vendor does not say how the two combine, so the caller must check the answer.
func (c *Client) Users(ctx context.Context, departmentIDs, groupIDs []string) (model.UserList, error) {
	first, path, err := c.startUsers(ctx, url.Values{"departments[]": departmentIDs, "groups[]": groupIDs})
	if err != nil {
		return model.UserList{}, err
	}
	users, err := userList.readFrom(ctx, c, first)
	if !path.paged && len(users.Items) == unpagedRows {
		users.Doubts = append(users.Doubts, model.Doubt("", "The list of users may be cut", fmt.Sprintf(
			"GET /user returned exactly %d users, and may stop there. Leave page_size above 0 so that users "+
				"are read in pages, or narrow the request by department or group.", unpagedRows)))
	}
	if err == nil {
		err = c.doubtEmptyAccount(ctx, &users, path, len(departmentIDs)+len(groupIDs) > 0)
	}
	return model.UserList{List: users, EndedAsInactive: !path.v2}, err
}

// doubtEmptyAccount believes an empty list only once the service has listed someone. An account always has an owner.
func (c *Client) doubtEmptyAccount(
	ctx context.Context, users *model.List[*model.User], path userPath, isFiltered bool,
) error {
	if len(users.Items) > 0 {
		c.hasListedAUser.Store(true)
		return nil
	}
	if isFiltered {
		if hasUsers, err := c.hasUsers(ctx, path); hasUsers || err != nil {
			return err
		}
	}
	users.Doubts = append(users.Doubts, model.Doubt("", "iSpring lists no users", fmt.Sprintf(
		"GET %s gave nobody, even with no filter, although every account has an owner. Run again later. "+
			"If it happens every time, use credentials that can see every user.", path.path)))
	return nil
}

// hasUsers asks for one user with no filter, unless some have been listed already.
func (c *Client) hasUsers(ctx context.Context, path userPath) (bool, error) {
	if c.hasListedAUser.Load() {
		return true, nil
	}
	return c.firstPageHasUsers.Get(ctx, func(ctx context.Context) (bool, error) {
		query := url.Values{}
		if path.paged {
			query.Set("pageSize", "1")
		}
		first, err := userList.startPage(ctx, c, path.path, query, "").wait()
		return len(first.records) > 0, err
	})
}

var searchParameters = map[string]string{"id": userIDsParameter, "login": "logins[]", "email": "emails[]"}

// SearchUsers asks for the users whose "id", "login" or "email" is value, as a short cut to
// reading everyone. It returns nobody where one reply does not settle the search.
func (c *Client) SearchUsers(ctx context.Context, attribute, value string) ([]*model.User, error) {
	// The service may hold the name with its accents decomposed, and compare bytes.
	query := url.Values{searchParameters[attribute]: slices.Compact([]string{value, norm.NFD.String(value)})}
	first, _, err := c.startUsers(ctx, query)
	if errors.Is(err, model.ErrRejected) { // Possibly an unknown user, possibly anything else.
		return nil, nil
	}
	if first == nil {
		return nil, err
	}
	p, err := first.wait()
	if p.NextToken != "" || len(p.Unknown) > 0 || p.MayContinue || len(p.records) >= unpagedRows {
		return nil, nil
	}
	return p.records, err
}
