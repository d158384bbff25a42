package provider

import (
	"cmp"
	"crypto/x509"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/client"
)

type settings struct {
	AccountURL            types.String `tfsdk:"account_url"`
	Email                 types.String `tfsdk:"email"`
	Password              types.String `tfsdk:"password"`
	ClientID              types.String `tfsdk:"client_id"`
	ClientSecret          types.String `tfsdk:"client_secret"`
	APIURL                types.String `tfsdk:"api_url"`
	CACertFile            types.String `tfsdk:"ca_cert_file"`
	RequestTimeout        types.String `tfsdk:"request_timeout"`
	MaxRetries            types.Int64  `tfsdk:"max_retries"`
	MaxConcurrentRequests types.Int64  `tfsdk:"max_concurrent_requests"`
	PageSize              types.Int64  `tfsdk:"page_size"`
}

func variableOf(setting string) string { return "ISPRING_" + strings.ToUpper(setting) }

func unknownSettings(config tftypes.Value) []string {
	var unknown []string
	for name, value := range attributesOf(config) {
		if !value.IsKnown() {
			unknown = append(unknown, name)
		}
	}
	slices.Sort(unknown)
	return unknown
}

// clientConfig completes the settings from the environment and the defaults.
func (s settings) clientConfig() (client.Config, diag.Diagnostics) {
	var r resolver
	config := client.Config{
		RootCAs:               r.roots(s.CACertFile),
		MaxRetries:            countOr(s.MaxRetries, defaultMaxRetries),
		MaxConcurrentRequests: countOr(s.MaxConcurrentRequests, defaultMaxConcurrent),
		PageSize:              countOr(s.PageSize, client.DefaultPageSize),
	}
	var err error
	if config.RequestTimeout, err = parseTimeout(cmp.Or(s.RequestTimeout.ValueString(), defaultRequestTimeout)); err != nil {
		r.AddAttributeError(path.Root("request_timeout"), "Invalid request_timeout", "request_timeout "+err.Error()+".")
	}
	r.credentials(s, &config)
	r.addresses(s, &config)
	return config, r.Diagnostics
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

// resolver collects what is wrong with the settings. It never shows a value,
// since a secret may have been put in the wrong one.
type resolver struct{ diag.Diagnostics }

func (r *resolver) invalid(name, reason string) {
	r.AddAttributeError(path.Root(name), "Invalid "+name, fmt.Sprintf("%s (or %s) %s.", name, variableOf(name), reason))
}

// text returns a setting, or its variable where the configuration has none.
func (r *resolver) text(name string, configured types.String) string {
	value := fromEnvironment(name)
	if !configured.IsNull() {
		if value = trimPasted(configured.ValueString()); value == "" {
			r.AddAttributeError(path.Root(name), "Blank "+name,
				fmt.Sprintf("%s is blank. Give it a value, or set it to null to use %s.", name, variableOf(name)))
		}
	}
	if strings.ContainsFunc(value, func(c rune) bool { return unicode.IsControl(c) && c != '\t' }) {
		r.invalid(name, "must not contain a line break or other control character")
	}
	return value
}

func (r *resolver) required(name string, configured types.String) string {
	value := r.text(name, configured)
	if value == "" && configured.IsNull() {
		r.AddAttributeError(path.Root(name), "Missing "+name,
			fmt.Sprintf("Set %s in the provider block, or %s in the environment.", name, variableOf(name)))
	}
	return value
}

func fromEnvironment(name string) string { return trimPasted(os.Getenv(variableOf(name))) }

// trimPasted drops what a secret's file adds. A header could not carry outer spaces anyway.
func trimPasted(value string) string {
	return strings.Trim(strings.TrimPrefix(value, "\ufeff"), " \t\r\n")
}

// credentials lets the configuration choose the method, and only then the environment.
func (r *resolver) credentials(s settings, config *client.Config) {
	password := !s.Email.IsNull() || !s.Password.IsNull()
	oauth := !s.ClientID.IsNull() || !s.ClientSecret.IsNull()
	conflict := "The provider block sets both email or password, and client_id or client_secret. Keep one pair."
	if !password && !oauth {
		password = fromEnvironment("email")+fromEnvironment("password") != ""
		oauth = fromEnvironment("client_id")+fromEnvironment("client_secret") != ""
		conflict = "The environment sets both ISPRING_EMAIL or ISPRING_PASSWORD, and ISPRING_CLIENT_ID or ISPRING_CLIENT_SECRET. " +
			"Unset one pair, or choose by setting email or client_id in the provider block."
	}

	switch {
	case password && oauth:
		r.AddError("Two sign-in methods", conflict)
	case password:
		config.Email, config.Password = r.required("email", s.Email), r.required("password", s.Password)
	case oauth:
		config.ClientID, config.ClientSecret = r.required("client_id", s.ClientID), r.required("client_secret", s.ClientSecret)
	default:
		r.AddError("Missing credentials", "Set client_id and client_secret (ISPRING_CLIENT_ID, ISPRING_CLIENT_SECRET), "+
			"or email and password (ISPRING_EMAIL, ISPRING_PASSWORD).")
	}
}

func (r *resolver) addresses(s settings, config *client.Config) {
	var err error
	api := r.text("api_url", s.APIURL)
	if api != "" {
		if config.APIURL, err = client.ParseAPIURL(api); err != nil {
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
	if config.AccountURL, err = client.ParseAccountURL(account); err != nil {
		r.invalid("account_url", err.Error())
	} else if api == "" {
		config.APIURL = r.defaultAPIURL(config.AccountURL)
	}
}

func (r *resolver) defaultAPIURL(accountURL string) *url.URL {
	api, known := client.DefaultAPIURL(accountURL)
	if !known {
		r.AddAttributeError(path.Root("api_url"), "Missing api_url",
			"account_url is not on one of iSpring's own domains, so the provider will not guess where to send the credentials. "+
				"Check account_url, or set api_url (or ISPRING_API_URL), for example to https://api-learn.ispringlearn.com.")
	}
	return api
}

func (r *resolver) roots(configured types.String) *x509.CertPool {
	file := r.text("ca_cert_file", configured)
	if file == "" {
		return nil
	}
	pem, err := os.ReadFile(file) //nolint:gosec // Reading the user's file is the point.
	if withPath, ok := errors.AsType[*fs.PathError](err); ok {
		r.invalid("ca_cert_file", "cannot be read: "+withPath.Err.Error())
		return nil
	}
	roots, err := x509.SystemCertPool()
	if err != nil {
		roots = x509.NewCertPool()
	}
	if !roots.AppendCertsFromPEM([]byte(trimPasted(string(pem)))) {
		r.invalid("ca_cert_file", "holds no PEM certificate")
	}
	return roots
}
