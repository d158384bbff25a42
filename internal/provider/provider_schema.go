package provider

import (
	"fmt"
	"math"

	"github.com/hashicorp/terraform-plugin-framework-validators/int64validator"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"terraform-provider-ispring/internal/client"
)

const (
	defaultRequestTimeout = "2m"
	defaultMaxRetries     = 4
	defaultMaxConcurrent  = 4
)

var providerSchema = schema.Schema{
	MarkdownDescription: "Reads people, groups and training from iSpring Learn, and changes nothing there.",
	Attributes: map[string]schema.Attribute{
		"strict": schema.BoolAttribute{
			Optional: true,
			MarkdownDescription: "With `false`, a read whose result [may be wrong](guides/how-it-works.md#doubt) warns " +
				"instead of failing. Defaults to `true`; keep that for anything that grants access. " +
				"Environment variable: `ISPRING_STRICT`.",
		},
		"fixture_file": schema.StringAttribute{
			Optional: true,
			MarkdownDescription: "A YAML file of made-up people that stands in for the account, to " +
				"[test a policy](guides/testing.md). It cannot be combined with any other setting but `strict`. " +
				"With it, the environment is ignored and no request is sent. " +
				"A relative path starts at the root module's folder.",
			Validators: []validator.String{notBlank},
		},
		"account_url": textSetting("account_url",
			"The account's URL, such as `https://acme.ispringlearn.com`. The URL of any page in it will do."),
		"email": textSetting("email",
			"The login to sign in with, together with `password`. It need not contain `@`."),
		"password":      secretSetting("password", "The password of `email`."),
		"client_id":     textSetting("client_id", "The OAuth client ID to sign in with, together with `client_secret`."),
		"client_secret": secretSetting("client_secret", "The secret of `client_id`."),
		"api_url": textSetting("api_url", "The URL that requests and credentials go to. It must be https, "+
			"except on this machine. Defaults to the regional API host of `account_url`. A custom domain needs it set."),
		"ca_cert_file": textSetting("ca_cert_file", "A PEM file of root certificates to trust besides the system's. "+
			"One that is skipped gives a warning."),
		"request_timeout": schema.StringAttribute{
			Optional: true,
			MarkdownDescription: "How long one attempt at a request may take, such as `30s`. " +
				"Defaults to `" + defaultRequestTimeout + "`.",
			Validators: []validator.String{parses(parseTimeout)},
		},
		"max_retries": countSetting(0, defaultMaxRetries,
			"How many times a request is retried after a temporary failure (429, 5xx, a time-out)."),
		"max_concurrent_requests": countSetting(1, defaultMaxConcurrent,
			"The most requests in flight, across all data sources."),
		"page_size": countSetting(0, client.DefaultPageSize,
			"How many records to ask for per page. `0` reads users with one unpaged `GET /user`."),
	},
}

func textSetting(name, description string) schema.StringAttribute {
	return schema.StringAttribute{
		Optional:            true,
		MarkdownDescription: fmt.Sprintf("%s Environment variable: `%s`.", description, variableOf(name)),
	}
}

func secretSetting(name, description string) schema.StringAttribute {
	setting := textSetting(name, description+" Accepts an ephemeral value.")
	setting.Sensitive = true
	return setting
}

func countSetting(least, fallback int64, description string) schema.Int64Attribute {
	return schema.Int64Attribute{
		Optional:            true,
		MarkdownDescription: fmt.Sprintf("%s Defaults to `%d`.", description, fallback),
		Validators:          []validator.Int64{int64validator.Between(least, math.MaxInt32)},
	}
}
