package provider

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ispring/internal/directory"
)

// stringCheck is a validator whose error completes a sentence about the attribute.
type stringCheck func(string) error

var notBlank = stringCheck(func(value string) error {
	if strings.TrimSpace(value) == "" {
		return errors.New("must not be blank")
	}
	return nil
})

func parses[T any](parse func(string) (T, error)) stringCheck {
	return func(value string) error {
		_, err := parse(value)
		return err
	}
}

func (stringCheck) Description(context.Context) string               { return "must be well formed" }
func (c stringCheck) MarkdownDescription(ctx context.Context) string { return c.Description(ctx) }

func (c stringCheck) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if req.ConfigValue.IsNull() || req.ConfigValue.IsUnknown() {
		return
	}
	if err := c(req.ConfigValue.ValueString()); err != nil {
		resp.Diagnostics.AddAttributeError(req.Path, "Invalid value", fmt.Sprintf("%s %s.", req.Path, err))
	}
}

// allOf refuses an empty "all of" filter at validation, before any read.
type allOf struct{}

func (allOf) Description(context.Context) string               { return "must not be empty" }
func (v allOf) MarkdownDescription(ctx context.Context) string { return v.Description(ctx) }

func (allOf) ValidateList(_ context.Context, req validator.ListRequest, resp *validator.ListResponse) {
	if list := req.ConfigValue; !list.IsNull() && !list.IsUnknown() && len(list.Elements()) == 0 {
		resp.Diagnostics.Append(problemError(directory.EmptyFilter(req.Path.String())))
	}
}

func (allOf) ValidateMap(_ context.Context, req validator.MapRequest, resp *validator.MapResponse) {
	if entries := req.ConfigValue; !entries.IsNull() && !entries.IsUnknown() && len(entries.Elements()) == 0 {
		resp.Diagnostics.Append(problemError(directory.EmptyFilter(req.Path.String())))
	}
}
