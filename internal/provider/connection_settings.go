package provider

import (
	"cmp"
	"errors"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"terraform-provider-ispring/internal/client"
	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/directory"
)

// connectedAccount reads the account from iSpring.
func (s settings) connectedAccount(userAgent string, now func() time.Time) (*account, diag.Diagnostics) {
	strict, strictDiags := s.strictness()
	var r settingsReader
	config := r.clientConfig(s)
	diags := slices.Concat(r.Diagnostics, strictDiags)
	switch {
	case diags.HasError():
		return nil, slices.Concat(diags, r.missing)
	case len(r.missing) > 0: // A configuration that reads nothing needs no credentials.
		return &account{missingSettings: r.missing}, diags
	}
	config.UserAgent = userAgent
	return &account{directory: directory.New(client.New(config), now), usesOAuth: config.ClientID != "", strict: strict},
		diags
}

// clientConfig completes the settings from the environment and the defaults.
func (r *settingsReader) clientConfig(s settings) client.Config {
	config := client.Config{PageSize: countOr(s.PageSize, client.DefaultPageSize)}
	config.RootCAs = r.roots(s.CACertFile)
	config.MaxRetries = countOr(s.MaxRetries, defaultMaxRetries)
	config.MaxConcurrentRequests = countOr(s.MaxConcurrentRequests, defaultMaxConcurrent)
	var err error
	timeout := cmp.Or(s.RequestTimeout.ValueString(), defaultRequestTimeout)
	config.RequestTimeout, err = parseTimeout(timeout)
	if err != nil {
		r.AddAttributeError(path.Root("request_timeout"), "Invalid request_timeout", "request_timeout "+err.Error()+".")
	}
	r.credentials(s, &config)
	r.urls(s, &config)
	if config.APIURL != nil {
		config.Proxy, err = transport.ProxyFor(config.APIURL)
		if err != nil {
			r.AddError("Invalid proxy", err.Error()+".")
		}
	}
	return config
}

func countOr(value types.Int64, fallback int) int {
	if value.IsNull() {
		return fallback
	}
	return int(value.ValueInt64())
}

func parseTimeout(text string) (time.Duration, error) {
	timeout, err := time.ParseDuration(strings.TrimSpace(text))
	if err != nil || timeout <= 0 {
		return 0, errors.New(`must be a positive duration with a unit, such as "30s" or "2m"`)
	}
	return timeout, nil
}

// credentials chooses the sign-in method. The environment chooses only if the provider block does not.
func (r *settingsReader) credentials(s settings, config *client.Config) {
	password := !s.Email.IsNull() || !s.Password.IsNull()
	oauth := !s.ClientID.IsNull() || !s.ClientSecret.IsNull()
	if password && oauth { // A module may pass blanks for the method that it does not use.
		password = hasText(s.Email, s.Password)
		oauth = hasText(s.ClientID, s.ClientSecret) || !password
	}
	conflict := "The provider block sets both email or password, and client_id or client_secret. Keep one pair."
	if !password && !oauth {
		password = fromEnvironment("email")+fromEnvironment("password") != ""
		oauth = fromEnvironment("client_id")+fromEnvironment("client_secret") != ""
		conflict = "The environment sets both ISPRING_EMAIL or ISPRING_PASSWORD, and ISPRING_CLIENT_ID or " +
			"ISPRING_CLIENT_SECRET. Unset one pair, or choose by setting email or client_id in the provider block."
	}

	switch {
	case password && oauth:
		r.AddError("Two sign-in methods", conflict)
	case password:
		config.Email, config.Password = r.required("email", s.Email), r.required("password", s.Password)
	case oauth:
		config.ClientID = r.required("client_id", s.ClientID)
		config.ClientSecret = r.required("client_secret", s.ClientSecret)
	default:
		r.missing.AddError(
			"Missing credentials",
			"Set client_id and client_secret (ISPRING_CLIENT_ID, ISPRING_CLIENT_SECRET), "+
				"or email and password (ISPRING_EMAIL, ISPRING_PASSWORD).",
		)
	}
}

func hasText(settings ...types.String) bool {
	return slices.ContainsFunc(settings, func(s types.String) bool { return trimPasted(s.ValueString()) != "" })
}

func (r *settingsReader) urls(s settings, config *client.Config) {
	var err error
	api := r.text("api_url", s.APIURL)
	if api != "" {
		config.APIURL, err = transport.ParseAPIURL(api)
		if err != nil {
			r.invalid("api_url", err.Error())
		}
		if config.Email == "" {
			return // A token names its account by itself.
		}
	}

	account := r.required("account_url", s.AccountURL)
	if account == "" {
		return
	}
	if transport.IsBareName(account, config.APIURL) {
		r.invalid("account_url", "takes the account's whole URL, such as https://acme.ispringlearn.com, not only its name")
		return
	}
	config.AccountURL, err = transport.ParseAccountURL(account)
	if err != nil {
		r.invalid("account_url", err.Error())
	} else if api == "" {
		config.APIURL = r.defaultAPIURL(config.AccountURL)
	}
}

func (r *settingsReader) defaultAPIURL(accountURL string) *url.URL {
	api, known := transport.DefaultAPIURL(accountURL)
	if !known {
		r.AddAttributeError(path.Root("api_url"), "Missing api_url",
			"account_url is not on one of iSpring's own domains, so the provider will not guess where to send "+
				"the credentials. Check account_url, or set api_url (or ISPRING_API_URL), for example to "+
				"https://api-learn.ispringlearn.com.")
	}
	return api
}
