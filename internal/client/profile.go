package client

import (
	"slices"

	"terraform-provider-ispring/internal/client/xmlreply"
	"terraform-provider-ispring/internal/model"
)

// user converts a profile. It leaves out workLeaveStatus on purpose: its reasons include sick and parental leave.
func (p *parser) user(e *xmlreply.Element) *model.User {
	user := &model.User{
		ID:                      p.requiredID(e, "userId"),
		DepartmentID:            p.id(e, "departmentId"),
		Role:                    intern(model.RoleType(p.text(e, "role"))),
		RoleID:                  p.id(e, "roleId"),
		StatusCode:              p.integer(e, "status"),
		Fields:                  p.fields(e),
		GroupIDs:                p.ids(e, "groups"),
		ManageableDepartmentIDs: p.ids(e, "manageableDepartmentIds"),
		Roles:                   p.roles(e),
		Supervisor:              p.supervisor(e),
		AddedDate:               p.day(e, "addedDate"),
		LastLoginDate:           p.day(e, "lastLoginDate"),
	}
	user.Status = model.StatusOf(user.StatusCode.Value)
	p.requireOrFlag(model.StatusPart, user.StatusCode.Present)
	p.requireOrFlag(model.DepartmentPart, user.DepartmentID != "")
	user.Flaws = p.takeFlaws()
	return user
}

func (p *parser) roles(profile *xmlreply.Element) []model.UserRole {
	items := p.items(profile, "userRoles", "userRole")
	roles := make([]model.UserRole, len(items))
	for i, item := range items {
		roleType, problem := soleText(item, "roleType")
		if problem != "" {
			p.addFlaw(model.RolesPart, problem)
		}
		roles[i] = model.UserRole{
			ID:                      p.id(item, "roleId"),
			Type:                    intern(model.RoleType(roleType)),
			ManageableDepartmentIDs: p.ids(item, "manageableDepartmentIds"),
		}
	}
	slices.SortFunc(roles, model.UserRole.Compare)
	return roles
}

// supervisor reads the line manager of a user or a department.
func (p *parser) supervisor(parent *xmlreply.Element) model.Supervisor {
	e := parent.First("subordination")
	if e == nil {
		return model.Supervisor{}
	}
	switch model.Fold(p.text(e, "subordinationType")) {
	case "inherit", "":
		return model.Supervisor{}
	case "manual":
		id := p.id(e, "supervisorId")
		return model.Supervisor{UserID: id, None: id == ""}
	}
	return model.Supervisor{None: true}
}
