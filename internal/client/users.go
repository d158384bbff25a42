package client

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"slices"

	"golang.org/x/text/unicode/norm"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
)

// unpagedRows is the size above which the vendor steers accounts away from
// GET /user. Whether that call cuts its list there is unknown.
const unpagedRows = 1000

const userIDsParameter = "userIds[]"

var userListSpec = listSpec[*model.User]{
	List:    xmlreply.List{Wrapper: "userProfiles", Items: []string{"userProfile", "userProfileV2"}, IDElement: "userId"},
	convert: (*parser).user,
	key:     func(u *model.User) string { return u.ID },
}

// Users asks for the users of these departments and groups; none means no filter.
// The vendor does not say how the two combine, so the caller must check the answer.
func (c *Client) Users(ctx context.Context, departmentIDs, groupIDs []string) (model.UserList, error) {
	queries := userQueries(departmentIDs, groupIDs)
	lists, paths := make([]model.List[*model.User], len(queries)), make([]userPath, len(queries))
	var tasks []parallel.Task
	for i, query := range queries {
		start := c.startUsers
		if i == 1 { // It goes beside the first, so that a list which just overflows a URL costs no extra round.
			start = c.startUsersAtOnce
		}
		tasks = append(tasks, func(ctx context.Context) error {
			first, path, err := start(ctx, query)
			if err != nil {
				return err
			}
			paths[i] = path
			lists[i], err = userListSpec.readFrom(ctx, c, first)
			return err
		})
	}
	if err := parallel.Run(ctx, tasks...); err != nil {
		return model.UserList{}, err
	}

	var all model.UserList
	for i, list := range lists {
		all.Items, all.Doubts = append(all.Items, list.Items...), append(all.Doubts, list.Doubts...)
		if !paths[i].paged {
			all.Doubts = append(all.Doubts, doubtsAboutUnpaged(paths[i].path, list)...)
		}
		all.EndedAsInactive = all.EndedAsInactive || !paths[i].v2
	}
	err := c.doubtEmptyAccount(ctx, &all.List, paths[0], len(departmentIDs)+len(groupIDs) > 0)
	return all, err
}

// userQueries splits the filters into queries that fit in a URL.
func userQueries(departmentIDs, groupIDs []string) (queries []url.Values) {
	const most = model.MostIDsInARequest
	switch {
	case len(groupIDs) > 0:
		if len(departmentIDs) > max(most/2, most-len(groupIDs)) {
			departmentIDs = nil // Splitting both filters would multiply the requests.
		}
		for batch := range slices.Chunk(groupIDs, most-len(departmentIDs)) {
			queries = append(queries, url.Values{"departments[]": departmentIDs, "groups[]": batch})
		}
	case len(departmentIDs) > 0:
		for batch := range slices.Chunk(departmentIDs, most) {
			queries = append(queries, url.Values{"departments[]": batch})
		}
	default:
		queries = []url.Values{{}}
	}
	return queries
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
		first, err := userListSpec.startPage(ctx, c, path.path, query, "").wait()
		return len(first.records) > 0, err
	})
}

var searchParameters = map[string]string{"id": userIDsParameter, "login": "logins[]", "email": "emails[]"}

// SearchUsers asks for the users whose "id", "login" or "email" is value, as a short cut to
// reading everyone. It returns nobody where one reply does not settle the search.
func (c *Client) SearchUsers(ctx context.Context, attribute, value string) (none model.UserList, _ error) {
	// The service may hold the name with its accents decomposed, and compare bytes.
	query := url.Values{searchParameters[attribute]: slices.Compact([]string{value, norm.NFD.String(value)})}
	first, path, err := c.startUsers(ctx, query)
	if errors.Is(err, model.ErrRejected) { // Possibly an unknown user, possibly anything else.
		return none, nil
	}
	if first == nil {
		return none, err
	}
	p, err := first.wait()
	if p.NextToken != "" || len(p.Unknown) > 0 || p.MayContinue || len(p.records) >= unpagedRows {
		return none, nil
	}
	return model.UserList{List: model.List[*model.User]{Items: p.records}, EndedAsInactive: !path.v2}, err
}

// User asks for one user by ID. It returns nil if iSpring says that there is no such user.
func (c *Client) User(ctx context.Context, id string) (*model.User, error) {
	path := "/user/" + url.PathEscape(id)
	if leadsToAnotherPath(id) {
		return nil, c.transport.Describe("GET "+path, errors.New("not sent, since that is not a user ID"))
	}
	p, err := userListSpec.startPage(ctx, c, path, nil, "").wait()
	if transport.SaysNoSuchRecord(err, "GET "+path) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	if len(p.records) != 1 || p.records[0].ID != id {
		return nil, c.transport.Describe("GET "+path, errors.New("the reply is not the one user who was asked for"))
	}
	return p.records[0], nil
}

// UsersWithExactStatus lists everyone by the one unpaged path that tells employment_ended from inactive.
func (c *Client) UsersWithExactStatus(ctx context.Context) (model.List[*model.User], error) {
	const path = "/user/v2"
	users, err := userListSpec.readAll(ctx, c, path, nil)
	users.Doubts = append(users.Doubts, doubtsAboutUnpaged(path, users)...)
	return users, err
}

func doubtsAboutUnpaged(path string, users model.List[*model.User]) []model.Problem {
	if len(users.Items) != unpagedRows {
		return nil
	}
	return []model.Problem{model.Doubt("", "The list of users may be cut", fmt.Sprintf(
		"GET %s returned exactly %d users, and may stop there. Leave page_size above 0 so that users "+
			"are read in pages, or narrow the request by department or group.", path, unpagedRows))}
}

// CallerLogin is the login that signs in with a password, or "" for an API key.
func (c *Client) CallerLogin() string { return c.callerLogin }
