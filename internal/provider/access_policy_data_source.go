package provider

import (
	"context"
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/datasource"

	"terraform-provider-ispring/internal/access"
	"terraform-provider-ispring/internal/directory"
	"terraform-provider-ispring/internal/policy"
)

type judgement = *policy.Judgement

// accessPolicyDataSource notes each decision that it gives in issued, for the lists.
func accessPolicyDataSource(issued *issuedDecisions) datasource.DataSource {
	return &dataSource[access.Rules, access.Result]{
		name:        "access_policy",
		description: "Decides who gets one kind of access and until when, and says why the others do not.",
		arguments:   policyArguments,
		defaults:    access.Defaults,
		check:       access.Rules.Check,
		read: func(ctx context.Context, read *directory.Reader, rules access.Rules) (access.Result, error) {
			result, err := access.Evaluate(ctx, read, rules)
			if err == nil {
				issued.add(result.PackedDecision)
			}
			return result, err
		},
		outputs: policyOutputs,
	}
}

var policyOutputs = outputs[access.Result]{
	text("decision", "All that `ispring_access_list` needs of this policy, as one opaque string.",
		func(r access.Result) string { return r.PackedDecision }),
	textMap("members", "The members' identities, by user ID.", func(r access.Result) map[string]string {
		return mapOf(r.Members, userIDOf, identityOf)
	}),
	textList("identities", "The members' identities, sorted. Granting from these bypasses every hold, so use a list's "+
		"`grants`.", func(r access.Result) []string {
		return slices.Sorted(slices.Values(mapSlice(r.Members, identityOf)))
	}),
	textMap("expires_at", "By identity, the RFC 3339 timestamp at which access ends if nothing changes. "+
		"Members whose access has no end are left out.", func(r access.Result) map[string]string {
		ending := slices.DeleteFunc(slices.Clone(r.Members), func(p judgement) bool { return p.End == policy.Never })
		return mapOf(ending, identityOf, func(p judgement) string { return string(p.End) })
	}),
	objectMap("denied", "Everyone who is refused: all others in the audience or in a running exception, by user ID.",
		deniedOutputs,
		func(r access.Result) map[string]judgement { return mapOf(r.Refused, userIDOf, itself) }),
}

var deniedOutputs = outputs[judgement]{
	text("identity", "The person's identity. Null if they have no usable one.", identityOf),
	text("email", "The person's email, in lower case. Null when blank.", func(p judgement) string { return p.Email }),
	text("manager_email", "The email of the person's manager, in lower case, or null.",
		func(p judgement) string { return p.ManagerEmail }),
	objectList("reasons", "Every reason that applies.", reasonOutputs, reasonsOf),
}

// reason is one reason, and the judgement that can describe it.
type reason struct {
	policy.Reason
	of judgement
}

func reasonsOf(p judgement) []reason {
	return mapSlice(p.Reasons, func(r policy.Reason) reason { return reason{r, p} })
}

var reasonOutputs = outputs[reason]{
	text("code", "The kind of reason, such as `not_trained`.", func(r reason) string { return string(r.Code) }),
	text("training", "The name of the training that it is about, or null.", func(r reason) string { return r.Training }),
	text("detail", "The reason in words, to follow the person's name. Its wording may change between releases.",
		func(r reason) string { return r.of.Describe(r.Reason) }),
}

func userIDOf(p judgement) string   { return p.UserID }
func identityOf(p judgement) string { return p.Identity }
