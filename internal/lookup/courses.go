package lookup

import (
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

var courseType = recordType[model.Course]{
	noun: "course",
	keys: map[string]func(model.Course) string{
		"id":    func(c model.Course) string { return c.ID },
		"title": func(c model.Course) string { return c.Title },
		"type":  func(c model.Course) string { return c.Type },
	},
	names: []string{"title"},
	label: func(c model.Course) string { return fmt.Sprintf("id = %q, type = %q", c.ID, c.Type) },
}

// NewCourses indexes the content.
func NewCourses(list model.List[model.Course]) *Index[model.Course] { return courseType.index(list) }

// FindCourse returns the one item that a key names. A contentType other than "" considers only items of that type.
func FindCourse(list *Index[model.Course], key Key, contentType string) (model.Course, error) {
	found := list.match(key)
	if contentType == "" || len(found.loose) == 0 {
		return list.only(found.best(), key)
	}

	hasOtherType := func(c model.Course) bool { return !c.HasType(contentType) }
	ofType := matches[model.Course]{
		exact: slices.DeleteFunc(found.exact, hasOtherType),
		loose: slices.DeleteFunc(slices.Clone(found.loose), hasOtherType),
	}
	if len(ofType.loose) == 0 {
		return model.Course{}, model.Error("type", "No such course", fmt.Sprintf(
			"Nothing with the %s has the type %q. Correct or remove type. There is:\n\n%s",
			key, contentType, list.labels(found.loose)))
	}
	return list.only(ofType.best(), key)
}
