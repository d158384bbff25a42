package provider

import (
	"math"

	"terraform-provider-ispring/internal/policy"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

var guardSchema = schema.Schema{
	MarkdownDescription: "Holds back a large change of access until someone approves it, while certain leavers still " +
		"go. It lives in state alone, and sends no request. Creating it accepts the list as it is.",
	Attributes: withGuardOutputs(map[string]schema.Attribute{
		"identities": schema.ListAttribute{
			Required: true, ElementType: types.StringType, Validators: []validator.List{noBlankElements{}},
			MarkdownDescription: "Who should have access now: `identities` of an `ispring_access_policy`.",
		},
		"always_remove": schema.ListAttribute{
			Optional: true, ElementType: types.StringType, Validators: []validator.List{noBlankElements{}},
			MarkdownDescription: "Who must not have access: `blocked` of an `ispring_access_policy`. They are removed " +
				"at once, and never counted against a limit. ASCII letters match in upper or lower case.",
		},
		"max_removals":  limitAttribute("The most removals in one apply. If there are more, all of them wait."),
		"max_additions": limitAttribute("The most additions in one apply. If there are more, all of them wait."),
		"approve": schema.StringAttribute{
			Optional: true,
			MarkdownDescription: "A `held_change` to let through. Any other value does nothing. " +
				"Take it out afterwards, or it would let exactly the same change through again.",
		},
	}),
}

var guardOutputs = outputs[policy.Grants]{
	textList("granted", "Who has access, sorted. It is known during the plan, so it can drive `for_each`.",
		func(g policy.Grants) []string { return g.Granted }),
	textList("held_removals", "Who keeps access until the change is approved, sorted.",
		func(g policy.Grants) []string { return g.HeldRemovals }),
	textList("held_additions", "Who gets no access until the change is approved, sorted.",
		func(g policy.Grants) []string { return g.HeldAdditions }),
	text("held_change", "A short digest of exactly `held_removals` and `held_additions`. Null when nothing waits.",
		policy.Grants.HeldChange),
}

func withGuardOutputs(attributes map[string]schema.Attribute) map[string]schema.Attribute {
	for _, o := range guardOutputs {
		attributes[o.name] = o.schema
	}
	return attributes
}

func limitAttribute(description string) schema.Int64Attribute {
	return schema.Int64Attribute{
		Optional:            true,
		MarkdownDescription: description + " At least one of the two limits must be given.",
		Validators:          []validator.Int64{int64validator.Between(0, math.MaxInt32)},
	}
}
