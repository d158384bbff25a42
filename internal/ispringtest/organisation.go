package ispringtest

import (
	"net/http"
	"slices"
	"strconv"
)

func (s service) visibleDepartments() []Department {
	if s.OnlyDepartment == "" || s.ListsEveryDepartment {
		return s.Departments
	}
	visible := s.withSubdepartments([]string{s.OnlyDepartment})
	return where(s.Departments, func(d Department) bool { return slices.Contains(visible, d.ID) })
}

func writeDepartment(w *writer, d Department) {
	w.element("department", func() {
		w.text("departmentId", d.ID)
		w.text("name", d.Name)
		w.optional("parentDepartmentId", d.ParentID)
		w.optional("code", d.Code)
		w.subordination(d.SupervisorID)
	})
}

func writeGroup(w *writer, g Group) { w.element("group", func() { writeGroupSummary(w, g) }) }

func writeGroupSummary(w *writer, g Group) {
	w.text("groupId", g.ID)
	w.text("name", g.Name)
	w.flag("isSmart", g.Smart)
}

func (s service) group(id string) reply {
	at := slices.IndexFunc(s.Groups, func(g Group) bool { return g.ID == id })
	if at < 0 {
		return failure(http.StatusBadRequest, "Unknown group")
	}
	var members []string
	for _, u := range s.Users {
		if slices.Contains(u.GroupIDs, id) {
			members = append(members, u.ID)
		}
	}
	return respond(http.StatusOK, s.Quirks, func(w *writer) {
		w.element("group", func() {
			w.text("usersCount", strconv.Itoa(len(members)))
			if s.HideMembers || len(members) == 0 {
				w.out.WriteString("<userIds/>")
			} else {
				w.ids("userIds", members)
			}
			writeGroupSummary(w, s.Groups[at])
		})
	})
}
