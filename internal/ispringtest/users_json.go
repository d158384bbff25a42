package ispringtest

import (
	"encoding/json"
	"net/http"
)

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
