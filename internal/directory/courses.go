package directory

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/model"
)

var courseKind = kind[model.Course]{
	noun: "course",
	keys: map[string]func(model.Course) string{
		"id":    func(c model.Course) string { return c.ID },
		"title": func(c model.Course) string { return c.Title },
		"type":  func(c model.Course) string { return c.Type },
	},
	names: []string{"title"},
	label: func(c model.Course) string { return fmt.Sprintf("id = %q, type = %q", c.ID, c.Type) },
}

// Courses lists the content of any of these types, by ID.
func (r *Read) Courses(ctx context.Context, types []string) ([]model.Course, error) {
	if isExplicitlyEmpty(types) {
		return nil, nil
	}
	list, err := r.loadCourses(ctx)
	if err != nil {
		return nil, err
	}
	r.Findings.Add(list.Doubts...)
	for _, name := range types {
		r.doubtUnusedType(name, list.Items)
	}
	return slices.DeleteFunc(slices.Clone(list.Items), func(c model.Course) bool {
		return types != nil && !slices.ContainsFunc(types, c.HasType)
	}), nil
}

// doubtUnusedType doubts a type that no content has, if it is misspelt or the service may call it something else.
func (r *Read) doubtUnusedType(name string, all []model.Course) {
	inUse, undocumented := model.Set{}, model.Set{}
	for _, course := range all {
		if course.HasType(name) {
			return
		}
		inUse.Add(course.Type)
		if !isDocumentedType(course.Type) {
			undocumented.Add(course.Type)
		}
	}
	if !isDocumentedType(name) || len(undocumented) > 0 {
		r.Findings.Add(model.Doubt("types", "Unknown content type", fmt.Sprintf(
			"No content has the type %q. Use one of this account's types: %s.", name, model.Quoted(inUse.Sorted()))))
	}
}

func isDocumentedType(name string) bool {
	return slices.ContainsFunc(model.ContentTypes, model.Course{Type: name}.HasType)
}

// Course finds one content item. A contentType other than "" considers only items of that type.
func (r *Read) Course(ctx context.Context, key Key, contentType string) (model.Course, error) {
	list, err := r.loadCourses(ctx)
	if err != nil {
		return model.Course{}, err
	}
	r.Findings.Add(list.Doubts...)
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

func (d *Directory) loadCourses(ctx context.Context) (*index[model.Course], error) {
	return d.courses.Get(ctx, func(ctx context.Context) (*index[model.Course], error) {
		list, err := d.source.Courses(ctx)
		return courseKind.index(list), err
	})
}

func (r *Read) courseCatalog() catalog[model.Course] {
	return catalog[model.Course]{courseKind.noun, r.loadCourses, &r.Findings}
}
