package ispringtest

import (
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
)

func (s service) matchingUsers(query url.Values) []User {
	departments, groups := query["departments[]"], query["groups[]"]
	if s.ReachSubdepartments {
		departments = s.withSubdepartments(departments)
	}
	if len(departments)+len(groups)+len(query["logins[]"])+len(query["emails[]"])+len(query["userIds[]"]) == 0 {
		return s.Users
	}
	named := func(filter []string, value string) bool {
		return allows(filter, value) || s.FoldCase && slices.ContainsFunc(filter, func(f string) bool { return strings.EqualFold(f, value) })
	}

	return where(s.Users, func(u User) bool {
		inDepartment := allows(departments, u.DepartmentID)
		inGroup := len(groups) == 0 || slices.ContainsFunc(u.GroupIDs, func(id string) bool { return slices.Contains(groups, id) })
		placed := inDepartment && inGroup
		if s.FiltersAsOR && len(departments) > 0 && len(groups) > 0 {
			placed = inDepartment || inGroup
		}
		return placed && allows(query["userIds[]"], u.ID) && named(query["logins[]"], u.Login) && named(query["emails[]"], u.Email)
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

func (s service) unpagedUsers(query url.Values, asJSON bool) reply {
	query.Del("userIds[]")
	users := slices.Clone(ordered(s.Quirks, s.matchingUsers(query)))
	for i := range users {
		if users[i].Status == EmploymentEnded {
			users[i].Status = Inactive
		}
	}
	if asJSON {
		return usersAsJSON(users)
	}
	return respond(http.StatusOK, s.Quirks, func(w *writer) {
		for _, u := range users {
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
		w.text("role", u.roles()[0].Type)
		w.text("roleId", u.roles()[0].ID)
		w.text("departmentId", u.DepartmentID)
		w.text("status", strconv.Itoa(u.Status))
		w.element("fields", func() {
			for _, f := range ordered(s.Quirks, u.fields()) {
				lower, builtIn := lowerCaseNames[f.Name]
				w.element("field", func() {
					w.text("name", either(s.LowerCaseFields && builtIn, lower, f.Name))
					w.text("value", f.Value)
				})
			}
		})
		w.optional("addedDate", u.AddedDate)
		w.element("userRoles", func() {
			for _, role := range ordered(s.Quirks, u.roles()) {
				w.element("userRole", func() {
					w.text("roleId", role.ID)
					w.text("roleType", role.Type)
					w.ids("manageableDepartmentIds", role.ManageableDepartmentIDs)
				})
			}
		})
		w.ids("groups", where(u.GroupIDs, s.shownInProfiles))
		w.ids("manageableDepartmentIds", u.ManageableDepartmentIDs)
		w.optional("lastLoginDate", u.LastLogin)
		w.element("subordination", func() {
			w.text("subordinationType", u.subordination().Type)
			w.optional("supervisorId", u.SupervisorID)
		})
		w.element("coSubordination", func() { w.text("subordinationType", "inherit") })
		if u.LeaveReason != "" {
			w.element("workLeaveStatus", func() { w.text("workLeaveReason", u.LeaveReason) })
		}
	})
}

func (s service) shownInProfiles(groupID string) bool {
	return !s.OmitSmartGroups || !slices.ContainsFunc(s.Groups, func(g Group) bool { return g.ID == groupID && g.Smart })
}

type subordination struct {
	Type         string `json:"subordinationType"`
	SupervisorID string `json:"supervisorId,omitempty"`
}

func (u User) subordination() subordination {
	return subordination{either(u.SupervisorID == "", "inherit", "manual"), u.SupervisorID}
}

// usersAsJSON is for the benchmark's baseline, since HCL cannot read XML.
func usersAsJSON(users []User) reply {
	type profile struct {
		ID              string        `json:"userId"`
		Role            string        `json:"role"`
		RoleID          string        `json:"roleId"`
		DepartmentID    string        `json:"departmentId"`
		Status          int           `json:"status"`
		Fields          []Field       `json:"fields"`
		AddedDate       string        `json:"addedDate"`
		Roles           []Role        `json:"userRoles"`
		Groups          []string      `json:"groups,omitempty"`
		LastLogin       string        `json:"lastLoginDate,omitempty"`
		Subordination   subordination `json:"subordination"`
		CoSubordination subordination `json:"coSubordination"`
	}
	profiles := make([]profile, len(users))
	for i, u := range users {
		profiles[i] = profile{
			u.ID, u.roles()[0].Type, u.roles()[0].ID, u.DepartmentID, u.Status, u.fields(), u.AddedDate,
			u.roles(), u.GroupIDs, u.LastLogin, u.subordination(), subordination{Type: "inherit"},
		}
	}
	body, err := json.Marshal(profiles)
	if err != nil {
		return failure(http.StatusInternalServerError, err.Error())
	}
	return reply{http.StatusOK, jsonType, body}
}
