package directory

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
)

// Courses lists the content of any of these types, by ID.
func (r *Reader) Courses(ctx context.Context, types []string) ([]model.Course, error) {
	if types != nil && len(types) == 0 {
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
func (r *Reader) doubtUnusedType(name string, all []model.Course) {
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
func (r *Reader) Course(ctx context.Context, key lookup.Key, contentType string) (model.Course, error) {
	list, err := r.loadCourses(ctx)
	if err != nil {
		return model.Course{}, err
	}
	r.Findings.Add(list.Doubts...)
	return lookup.FindCourse(list, key, contentType)
}

func (d *Directory) loadCourses(ctx context.Context) (*lookup.Index[model.Course], error) {
	return d.courses.Get(ctx, func(ctx context.Context) (*lookup.Index[model.Course], error) {
		list, err := d.source.Courses(ctx)
		return lookup.NewCourses(list), err
	})
}
