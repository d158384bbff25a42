package ispringtest

import (
	"cmp"
	"net/http"
	"slices"
	"strconv"
	"strings"
)

var builtInLabels = map[string]string{
	"LOGIN": "Login", "EMAIL": "Email", "FIRST_NAME": "First name", "LAST_NAME": "Last name",
	"JOB_TITLE": "Job title", "PHONE": "Phone", "COUNTRY": "Country",
}

// fieldInfos returns the account's FieldInfos, and one for each other field that a user has.
func (a Account) fieldInfos() []FieldInfo {
	infos := slices.Clone(a.FieldInfos)
	for _, u := range append([]User{{}}, a.Users...) {
		for _, f := range u.fields() {
			if !slices.ContainsFunc(infos, func(info FieldInfo) bool { return info.Code == f.Name }) {
				infos = append(infos, FieldInfo{Code: f.Name, Label: cmp.Or(builtInLabels[f.Name], f.Name)})
			}
		}
	}
	return infos
}

func (s service) profileFields() reply {
	return respond(http.StatusOK, s.Quirks, func(w *writer) {
		for n, info := range ordered(s.Quirks, s.fieldInfos()) {
			id, name, fieldType := strconv.Itoa(n), info.Code, strings.ToLower(info.Code)
			if builtInLabels[info.Code] == "" {
				fieldType = "string"
				if s.FieldCodeIsID {
					id, name = info.Code, "custom"+id
				}
			}
			w.element("userFieldInfo", func() {
				w.text("userFieldInfoId", id)
				w.text("name", name)
				w.text("label", info.Label)
				w.text("type", fieldType)
				w.flag("isUnique", false)
				w.element("values", func() {
					for _, choice := range info.Choices {
						w.field(choice.Name, choice.Value)
					}
				})
			})
		}
	})
}

func (w *writer) field(name, value string) {
	w.element("field", func() {
		w.text("name", name)
		w.text("value", value)
	})
}
