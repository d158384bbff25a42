package ispringtest

import (
	"cmp"
	"encoding/base64"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// service answers signed-in requests.
type service struct {
	Account
	Quirks
}

func (s service) get(r *http.Request) reply {
	// An account's own host serves the same paths under a prefix.
	path, query := strings.TrimPrefix(r.URL.Path, "/api/v2"), r.URL.Query()
	switch {
	case s.OnlyGetUser && path != "/user", s.NoUsersV2 && path == "/users/v2", s.NoUserV2 && path == "/user/v2",
		s.NoFieldList && path == "/user/profile/fields", s.TracksNeedPrefix && r.URL.Path == "/learning_track/courses":
		return notFound()
	case s.RejectUnknownIDs && s.hasUnknownID(query):
		return failure(http.StatusBadRequest, "Invalid value")
	}
	if s.HideEarlierRounds {
		s.Account = s.withoutEarlierRounds()
	}
	if s.IgnoreFilters {
		query = url.Values{"pageSize": query["pageSize"], "pageToken": query["pageToken"],
			"userStatuses[]": query["userStatuses[]"]}
	}

	switch path {
	case "/user":
		return s.unpagedUsers(query, r.Header.Get("Accept") == jsonType)
	case "/user/v2":
		s.OtherNames = true
		return s.flatUsers(s.matchingUsers(query))
	case "/users/v2":
		return paged(s.Quirks, query, "userProfiles", s.matchingUsers(query), s.writeUser)
	case "/users":
		return paged(s.Quirks, query, "userProfiles", s.usersOfOlderPaths(query), s.writeUser)
	case "/user/profile/fields":
		return s.profileFields()
	case "/learning_track/courses":
		return s.trackCourses(query.Get("learningTrackIds"))
	case "/role":
		return s.roleList()
	case "/departments":
		return paged(s.Quirks, query, "departments", s.visibleDepartments(), writeDepartment)
	case "/groups":
		return paged(s.Quirks, query, "groups", s.Groups, writeGroup)
	case "/contents":
		return paged(s.Quirks, query, "contentItems", s.Courses, writeCourse)
	case "/learners/results":
		return s.results(query)
	case "/enrollments":
		rows := where(s.Enrollments, func(e Enrollment) bool { return allows(query["courseIds[]"], e.CourseID) })
		return paged(s.Quirks, query, "enrollments", rows, writeEnrollment)
	}
	if id, ok := strings.CutPrefix(path, "/group/"); ok {
		return s.group(id)
	}
	if id, ok := strings.CutPrefix(path, "/user/"); ok {
		return s.user(id)
	}
	return notFound()
}

func (s service) hasUnknownID(query url.Values) bool {
	return anyUnknown(query["departments[]"], s.Departments, func(d Department) string { return d.ID }) ||
		anyUnknown(query["groups[]"], s.Groups, func(g Group) string { return g.ID }) ||
		anyUnknown(query["userIds[]"], s.Users, func(u User) string { return u.ID }) ||
		anyUnknown(query["courseIds[]"], s.Courses, func(c Course) string { return c.ID })
}

func anyUnknown[T any](ids []string, items []T, idOf func(T) string) bool {
	return slices.ContainsFunc(ids, func(id string) bool {
		return !slices.ContainsFunc(items, func(item T) bool { return idOf(item) == id })
	})
}

// allows applies a filter, which the service takes to mean everything when it is absent.
func allows(filter []string, value string) bool {
	return len(filter) == 0 || slices.Contains(filter, value)
}

func paged[T any](quirks Quirks, query url.Values, wrapper string, rows []T, writeRow func(*writer, T)) reply {
	size, sizeErr := strconv.Atoi(cmp.Or(query.Get("pageSize"), "1000"))
	offset, tokenErr := base64.StdEncoding.DecodeString(query.Get("pageToken"))
	start, offsetErr := strconv.Atoi(cmp.Or(string(offset), "0"))
	if cmp.Or(sizeErr, tokenErr, offsetErr) != nil || size < 1 || start < 0 {
		return failure(http.StatusBadRequest, "Invalid paging")
	}
	if quirks.PageCap > 0 {
		size = min(size, quirks.PageCap)
	}
	start = min(start, len(rows))
	end := min(start+size, len(rows))
	if quirks.OverlapPages && start > 0 {
		start--
	}

	return respond(http.StatusOK, quirks, func(w *writer) {
		writeRows := func() {
			for _, row := range ordered(quirks, rows)[start:end] {
				writeRow(w, row)
			}
		}
		if quirks.FlatEnvelope {
			writeRows()
		} else {
			w.element(wrapper, writeRows)
		}
		token := either(end < len(rows), base64.StdEncoding.EncodeToString([]byte(strconv.Itoa(end))), "")
		w.pageToken(token, len(rows))
	})
}

func (w *writer) pageToken(token string, total int) {
	switch w.PageToken {
	case PlainToken:
		w.optional("nextPageToken", token)
	case TokenInPaging:
		w.element("paging", func() {
			w.text("total", strconv.Itoa(total))
			w.optional("nextPageToken", token)
		})
	case MisspeltToken:
		w.optional("nextPageToekn", token)
	case UnknownToken:
		w.optional("bookmark", token)
	}
}
