package provider

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"time"

	"terraform-provider-ispring/internal/selection"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
)

// stringCheck is a validator whose error completes a sentence about the attribute.
type stringCheck func(string) error

var notBlank = stringCheck(func(value string) error {
	if strings.TrimSpace(value) == "" {
		return errors.New("must not be blank")
	}
	return nil
})

// dateOrMoment is stricter than the parsers in model: a time that someone types must have an offset.
var dateOrMoment = stringCheck(func(value string) error {
	for _, layout := range []string{time.DateOnly, time.RFC3339} {
		if _, err := time.Parse(layout, strings.TrimSpace(value)); err == nil {
			return nil
		}
	}
	return errors.New("must be a date such as 2026-01-31, or an RFC 3339 moment such as 2026-01-31T09:00:00Z")
})

var domainName = regexp.MustCompile(`^[\pL\pM\pN_-]+(\.[\pL\pM\pN_-]+)*$`)

var wholeDomain = stringCheck(func(value string) error {
	if !domainName.MatchString(strings.TrimSpace(value)) {
		return fmt.Errorf(`must be one whole domain such as "example.com", with no @ or *, but is %q`, value)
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

// notEmptyFilter refuses an empty "all of" filter at validation, before any read.
type notEmptyFilter struct{}

func (notEmptyFilter) Description(context.Context) string               { return "must not be empty" }
func (v notEmptyFilter) MarkdownDescription(ctx context.Context) string { return v.Description(ctx) }

func (notEmptyFilter) ValidateList(_ context.Context, req validator.ListRequest, resp *validator.ListResponse) {
	if list := req.ConfigValue; !list.IsNull() && !list.IsUnknown() && len(list.Elements()) == 0 {
		resp.Diagnostics.Append(problemDiagnostic(selection.EmptyFilter(req.Path.String()), true))
	}
}

func (notEmptyFilter) ValidateMap(_ context.Context, req validator.MapRequest, resp *validator.MapResponse) {
	if entries := req.ConfigValue; !entries.IsNull() && !entries.IsUnknown() && len(entries.Elements()) == 0 {
		resp.Diagnostics.Append(problemDiagnostic(selection.EmptyFilter(req.Path.String()), true))
	}
}
