package directory

import (
	"context"
	"fmt"
	"slices"

	"terraform-provider-ispring/internal/client"
)

var courseFinder = finder[client.Course]{
	noun: "course",
	keys: map[string]func(client.Course) string{
		"id":    func(c client.Course) string { return c.ID },
		"title": func(c client.Course) string { return c.Title },
	},
	label: func(c client.Course) string { return fmt.Sprintf("id = %q, type = %q", c.ID, c.Type) },
}

// Courses lists the content of any of these types, by ID.
func (d *Directory) Courses(ctx context.Context, types []string) ([]client.Course, error) {
	if isEmpty(types) {
		return nil, nil
	}
	all, err := d.courses.Get(ctx, struct{}{}, d.api.Courses)
	courses := slices.DeleteFunc(slices.Clone(all), func(c client.Course) bool {
		return types != nil && !containsName(types, c.Type)
	})
	return sortedBy(courses, courseFinder.keys["id"]), err
}

// Course finds one content item.
func (d *Directory) Course(ctx context.Context, key Key) (client.Course, error) {
	courses, err := d.Courses(ctx, nil)
	if err != nil {
		return client.Course{}, err
	}
	return courseFinder.one(courses, key)
}

func (d *Directory) courseCatalog() catalog[client.Course] {
	return catalog[client.Course]{
		noun: "course",
		list: func(ctx context.Context) ([]client.Course, error) { return d.Courses(ctx, nil) },
		id:   courseFinder.keys["id"],
	}
}
