package provider

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ispring/internal/model"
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
	return errors.New("must be a date such as 2026-01-31, or an RFC 3339 timestamp such as 2026-01-31T09:00:00Z")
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

// eachEntry gives one error for all the entries of a list or a map that a check refuses, or that are null.
type eachEntry struct{ check stringCheck }

func (eachEntry) Description(context.Context) string               { return "each entry must be well formed" }
func (v eachEntry) MarkdownDescription(ctx context.Context) string { return v.Description(ctx) }

func (v eachEntry) ValidateList(_ context.Context, req validator.ListRequest, resp *validator.ListResponse) {
	var faults []string
	for i, entry := range req.ConfigValue.Elements() {
		if err := v.faultIn(entry); err != nil {
			faults = append(faults, fmt.Sprintf("%s %s", req.Path.AtListIndex(i), err))
		}
	}
	resp.Diagnostics.Append(invalidEntries(req.Path, faults)...)
}

func (v eachEntry) ValidateMap(_ context.Context, req validator.MapRequest, resp *validator.MapResponse) {
	var faults []string
	for key, entry := range req.ConfigValue.Elements() {
		if err := v.faultIn(entry); err != nil {
			faults = append(faults, fmt.Sprintf("%s %s", req.Path.AtMapKey(key), err))
		}
	}
	slices.Sort(faults)
	resp.Diagnostics.Append(invalidEntries(req.Path, faults)...)
}

func (v eachEntry) faultIn(entry attr.Value) error {
	switch text, _ := entry.(types.String); {
	case text.IsUnknown():
		return nil
	case text.IsNull():
		return errors.New("must not be null")
	default:
		return v.check(text.ValueString())
	}
}

func invalidEntries(at path.Path, faults []string) (problems diag.Diagnostics) {
	if len(faults) > 0 {
		problems.AddAttributeError(at, "Invalid value", "Correct or remove these entries."+model.DescribeCases(faults))
	}
	return problems
}
