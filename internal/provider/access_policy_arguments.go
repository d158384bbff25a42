package provider

import (
	"slices"
	"time"

	"github.com/hashicorp/terraform-plugin-framework-validators/listvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/mapvalidator"
	"github.com/hashicorp/terraform-plugin-framework-validators/stringvalidator"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-ispring/internal/access"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/policy"
)

var notEmpty = listvalidator.SizeAtLeast(1)

var policyArguments = slices.Concat(
	within(audienceArguments, func(q *access.Rules) *access.Audience { return &q.Audience }), topLevelArguments)

var audienceArguments = arguments[access.Audience]{
	listArgument("departments", "The audience is in any of these departments, by name or ID.",
		func(a *access.Audience) *[]string { return &a.Departments }, notEmpty),
	flagArgument("include_subdepartments", "Also includes everyone below the `departments` of the same "+
		"block. Defaults to `false`.",
		func(a *access.Audience) *bool { return &a.IncludeSubdepartments }),
	listArgument("groups", "The audience is in any of these groups, by name or ID.",
		func(a *access.Audience) *[]string { return &a.Groups }, notEmpty),
	listArgument("all_groups", "The audience is in each of these groups, by name or ID.",
		func(a *access.Audience) *[]string { return &a.AllGroups }, notEmpty),
	listArgument("user_ids", "The audience is among these users, such as `ids` of `ispring_users`. `[]` is nobody.",
		func(a *access.Audience) *[]string { return &a.UserIDs }),
	mapArgument("field_values", "The audience has all of these profile values, by field code, as in `ispring_users`.",
		func(a *access.Audience) *map[string]string { return &a.FieldValues }, notEmptyFilter{}),
}

var topLevelArguments = arguments[access.Rules]{
	blocksArgument("audience", "One of [several sets of people](#choosing-the-audience).", audienceArguments,
		func(q *access.Rules) *[]access.Audience { return &q.Audiences }),
	flagArgument("everyone", "Makes the whole account the audience. You can narrow it with `field_values`, "+
		"but not with another filter.", func(q *access.Rules) *bool { return &q.Everyone }),

	listArgument("exclude_departments", "Refuses people in these departments, by name or ID, and in all below them.",
		func(q *access.Rules) *[]string { return &q.Exclude.Departments }),
	listArgument("exclude_groups", "Refuses people in any of these groups, by name or ID.",
		func(q *access.Rules) *[]string { return &q.Exclude.Groups }),
	listArgument("deny_users", "Denies these users, by login, email or ID, whatever else holds. "+
		"A login or an email that matches nobody is an error.", func(q *access.Rules) *[]string { return &q.DenyUsers }),

	blocksArgument("training", "A course that is required. A member must meet every `training` block.", trainingArguments,
		func(q *access.Rules) *[]access.Training { return &q.Trainings }),
	flagArgument("require_training", "`false` allows a policy with no `training` block. Defaults to `true`.",
		func(q *access.Rules) *bool { return &q.RequireTraining }),
	daysArgument("joiner_grace_days", "New users need no training for this many days, counted from 00:00 UTC "+
		"on the day they were added.", 0, func(q *access.Rules) *int { return &q.GraceDays }),
	blocksArgument("end_date", "Ends access on a date in the person's profile, such as the expiry of a licence.",
		endDateArguments, func(q *access.Rules) *[]access.EndDate { return &q.EndDates }),
	blocksArgument("exception", "Lets one user in for a time, whatever the audience, the exclusions, the training and "+
		"the end dates say. It never waives status, `deny_users`, `email_domains` or the rules for identities.",
		exceptionArguments,
		func(q *access.Rules) *[]access.Exception { return &q.Exceptions }),

	textArgument("identity_field", "The code of the profile field that names a person in the system that you grant "+
		"access to. Defaults to `EMAIL`.", func(q *access.Rules) *string { return &q.IdentityField }),
	listArgument("email_domains", "A member's email is at one of these domains. List each subdomain that should count. "+
		"An international domain also matches its `xn--` form.",
		func(q *access.Rules) *[]string { return &q.EmailDomains }, notEmpty, eachEntry{wholeDomain}),
	flagArgument("allow_reused_identity", "`true` lets a member share an identity with users who have left, "+
		"as after a rehire. An email in an `exception` then names the user who has not left. "+
		"Defaults to `false`.", func(q *access.Rules) *bool { return &q.AllowReusedIdentity }),

	daysArgument("warn_days", "How many days ahead the list's `expiring` looks. Defaults to `30`.",
		0, func(q *access.Rules) *int { return &q.WarnDays }),
	flagArgument("include_evidence", "`true` fills the list's `evidence_csv`. Defaults to `false`.",
		func(q *access.Rules) *bool { return &q.IncludeEvidence }),
	flagArgument("allow_empty", "`true` turns off the warning that the policy has no member. Defaults to `false`.",
		func(q *access.Rules) *bool { return &q.AllowEmpty }),
}

var trainingArguments = arguments[access.Training]{
	listArgument("courses", "Courses or learning tracks, by title or ID. Any one of them will do, "+
		"so give a block with several a `name`.",
		func(t *access.Training) *[]string { return &t.Courses }, notEmpty).required(),
	textArgument("name", "The training's name in outputs, which must be unique. Defaults to the first of `courses`.",
		func(t *access.Training) *string { return &t.Name }),
	textArgument("proof", "What counts: `pass`, an unexpired `certificate`, or `either`. Defaults to `pass`.",
		func(t *access.Training) *string { return &t.Proof },
		stringvalidator.OneOf(access.ByPass, access.ByCertificate, access.ByEither)),
	daysArgument("valid_for_days", "A pass, or a certificate from its issue, counts for this many days of 24 hours.",
		1, func(t *access.Training) *int { return &t.ValidForDays }),
	momentArgument("since", "Passes and certificates from before this RFC 3339 timestamp do not count. "+
		"A plain date means 00:00 UTC.", model.ParseMoment,
		func(t *access.Training) *model.Optional[time.Time] { return &t.Since }),
	momentArgument("required_from", "Nobody needs this training before this RFC 3339 timestamp. Those who still lack "+
		"it then lose access. A plain date means 00:00 UTC.", model.ParseMoment,
		func(t *access.Training) *model.Optional[time.Time] { return &t.RequiredFrom }),
	listArgument("statuses", "The result statuses that are a pass. Defaults to `passed`, `complete` and `accepted`. "+
		"When you give it, an unknown status is simply not a pass, and scores are not compared.",
		func(t *access.Training) *[]string { return &t.Statuses }, notEmpty),
	optionalFlagArgument("keep_during_retake", "Whether a list goes on counting a valid pass that a "+
		"[retake](#retakes) hides. If it is not set, the list holds that person as uncertain.",
		func(t *access.Training) *model.Optional[bool] { return &t.KeepDuringRetake }),
}

var endDateArguments = arguments[access.EndDate]{
	textArgument("field", "The code of the profile field that holds the date. Access ends when that day does, in UTC.",
		func(e *access.EndDate) *string { return &e.Field }).required(),
	flagArgument("optional", "With `true`, a blank value sets no end. Defaults to `false`, which refuses the person.",
		func(e *access.EndDate) *bool { return &e.IsOptional }),
	mapArgument("optional_for", "Allows a blank value only to people who have all of these profile values, by field "+
		"code, as in `field_values`. It cannot be combined with `optional`.",
		func(e *access.EndDate) *map[string]string { return &e.OptionalFor },
		mapvalidator.SizeAtLeast(1), mapvalidator.ConflictsWith(path.MatchRelative().AtParent().AtName("optional"))),
	textArgument("date_order", "How to read a date such as `03/04/2027`: `dmy` for day first, `mdy` for month first. "+
		"Without it, a date that can be two days refuses the person.",
		func(e *access.EndDate) *string { return &e.DateOrder }, stringvalidator.OneOf(policy.DayFirst, policy.MonthFirst)),
}

var exceptionArguments = arguments[access.Exception]{
	textArgument("user", "The user's ID, login or email. Prefer the ID or the login: an email can pass to someone else.",
		func(e *access.Exception) *string { return &e.User }).required(),
	momentArgument("until", "The RFC 3339 timestamp at which it ends. A plain date means the end of that day, UTC.",
		model.ParseDeadline, func(e *access.Exception) *model.Optional[time.Time] { return &e.Until }).required(),
	textArgument("reason", "Why it was made, such as a ticket's number. It goes into the list's `evidence_csv`.",
		func(e *access.Exception) *string { return &e.Reason }).required(),
}
