package ispringtest

import (
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

func (s service) matchingUsers(query url.Values) []User {
	users := s.Users
	if s.OnlyDepartment != "" {
		visible := s.withSubdepartments([]string{s.OnlyDepartment})
		users = where(users, func(u User) bool { return slices.Contains(visible, u.DepartmentID) })
	}
	departments, groups := query["departments[]"], query["groups[]"]
	if s.ReachSubdepartments {
		departments = s.withSubdepartments(departments)
	}
	if len(departments)+len(groups)+len(query["logins[]"])+len(query["emails[]"])+len(query["userIds[]"]) == 0 {
		return users
	}
	named := func(filter []string, value string) bool {
		return allows(filter, value) || s.FoldCase && slices.ContainsFunc(filter, func(f string) bool {
			return strings.EqualFold(f, value)
		})
	}

	return where(users, func(u User) bool {
		inDepartment := allows(departments, u.DepartmentID)
		inGroup := len(groups) == 0 || slices.ContainsFunc(u.GroupIDs, func(id string) bool {
			return slices.Contains(groups, id) && (!s.FilterSkipsSmartGroups || !s.isSmart(id))
		})
		placed := inDepartment && inGroup
		if s.FiltersAsOR && len(departments) > 0 && len(groups) > 0 {
			placed = inDepartment || inGroup
		}
		return placed && allows(query["userIds[]"], u.ID) && named(query["logins[]"], u.Login) &&
			named(query["emails[]"], u.Email)
	})
}

func (s service) withSubdepartments(ids []string) []string {
	for i := 0; i < len(ids); i++ {
		for _, d := range s.Departments {
			if d.ParentID == ids[i] && !slices.Contains(ids, d.ID) {
				ids = append(ids, d.ID)
			}
		}
	}
	return ids
}

// usersOfOlderPaths is for the paths without v2, which know neither userIds[] nor the status 5.
func (s service) usersOfOlderPaths(query url.Values) []User {
	query.Del("userIds[]")
	users := slices.Clone(s.matchingUsers(query))
	for i := range users {
		if users[i].Status == EmploymentEnded {
			users[i].Status = Inactive
		}
	}
	return users
}

func (s service) unpagedUsers(query url.Values, asJSON bool) reply {
	if asJSON {
		return usersAsJSON(ordered(s.Quirks, s.usersOfOlderPaths(query)))
	}
	return s.flatUsers(s.usersOfOlderPaths(query))
}

// user answers 400 for an unknown ID, and 403 for someone whom the credentials cannot see.
func (s service) user(id string) reply {
	hasID := func(u User) bool { return u.ID == id }
	if visible := where(s.usersOfOlderPaths(url.Values{}), hasID); len(visible) > 0 {
		return s.flatUsers(visible)
	}
	if slices.ContainsFunc(s.Users, hasID) {
		return failure(http.StatusForbidden, "Permission denied")
	}
	return failure(http.StatusBadRequest, "Unknown user")
}

func (s service) flatUsers(users []User) reply {
	return respond(http.StatusOK, s.Quirks, func(w *writer) {
		for _, u := range ordered(s.Quirks, users) {
			s.writeUser(w, u)
		}
	})
}

var lowerCaseNames = map[string]string{
	"LOGIN": "login", "EMAIL": "email", "FIRST_NAME": "first_name", "LAST_NAME": "last_name",
	"JOB_TITLE": "job_title", "PHONE": "phone", "ABOUT_ME": "about_me", "COUNTRY": "country_id",
}

func (s service) writeUser(w *writer, u User) {
	w.element(either(s.OtherNames, "userProfileV2", "userProfile"), func() {
		w.text("userId", u.ID)
		w.text("role", s.roleName(u.roles()[0].Type))
		w.text("roleId", u.roles()[0].ID)
		w.text("departmentId", u.DepartmentID)
		w.text("status", strconv.Itoa(u.Status))
		w.element("fields", func() {
			for _, f := range ordered(s.Quirks, u.fields()) {
				lower, builtIn := lowerCaseNames[f.Name]
				w.field(either(s.LowerCaseFields && builtIn, lower, f.Name), f.Value)
			}
		})
		w.optional("addedDate", u.AddedDate)
		w.element("userRoles", func() {
			for _, role := range ordered(s.Quirks, u.roles()) {
				w.element("userRole", func() {
					w.text("roleId", role.ID)
					w.text("roleType", s.roleName(role.Type))
					w.ids("manageableDepartmentIds", role.ManageableDepartmentIDs)
				})
			}
		})
		w.ids("groups", where(u.GroupIDs, s.shownInProfiles))
		w.ids("manageableDepartmentIds", u.ManageableDepartmentIDs)
		w.optional("lastLoginDate", u.LastLogin)
		w.subordination(u.SupervisorID)
		w.element("coSubordination", func() { w.text("subordinationType", "inherit") })
		if u.LeaveReason != "" {
			w.element("workLeaveStatus", func() { w.text("workLeaveReason", u.LeaveReason) })
		}
	})
}

var newRoleNames = map[string]string{
	"administrator": "account_administrators", "department_administrator": "department_administrators",
	"publisher": "course_authors", "learner": "learners",
}

func (s service) roleName(role string) string {
	return either(s.NewRoleNames && newRoleNames[role] != "", newRoleNames[role], role)
}

func (s service) shownInProfiles(groupID string) bool {
	return !s.OmitSmartGroups || !s.isSmart(groupID)
}

func (s service) isSmart(groupID string) bool {
	return slices.ContainsFunc(s.Groups, func(g Group) bool { return g.ID == groupID && g.Smart })
}

func (w *writer) subordination(supervisorID string) {
	w.element("subordination", func() {
		w.text("subordinationType", either(supervisorID == "", "inherit", "manual"))
		w.optional("supervisorId", supervisorID)
	})
}

func (s service) roleList() reply {
	listed := map[string]bool{}
	return respond(http.StatusOK, s.Quirks, func(w *writer) {
		for _, u := range ordered(s.Quirks, s.Users) {
			for _, role := range where(u.roles(), func(role Role) bool { return !listed[role.ID] }) {
				listed[role.ID] = true
				w.element("role", func() {
					w.text("roleId", role.ID)
					w.text("type", s.roleName(role.Type))
					w.text("title", s.RoleTitles[role.ID])
					w.text("description", "")
				})
			}
		}
	})
}
