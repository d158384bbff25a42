package provider

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/tfvalue"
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
	Strict                types.Bool   `tfsdk:"strict"`
	FixtureFile           types.String `tfsdk:"fixture_file"`
}

func variableOf(setting string) string { return "ISPRING_" + strings.ToUpper(setting) }

func unknownSettings(config tftypes.Value) []string {
	var unknown []string
	for name, value := range tfvalue.Attributes(config) {
		if !value.IsKnown() {
			unknown = append(unknown, name)
		}
	}
	slices.Sort(unknown)
	return unknown
}

// strictness returns the setting strict, or its variable where the provider block has none. It defaults to true.
func (s settings) strictness() (bool, diag.Diagnostics) {
	if !s.Strict.IsNull() {
		return s.Strict.ValueBool(), nil
	}
	var r settingsReader
	strict, err := strconv.ParseBool(cmp.Or(fromEnvironment("strict"), "true"))
	if err != nil {
		r.invalid("strict", "must be true or false")
	}
	return strict, r.Diagnostics
}

// settingsReader collects what is wrong with the settings. It never shows a value,
// since a secret may have been put in the wrong one.
type settingsReader struct {
	diag.Diagnostics
	// missing has an error for each setting that only a read needs, and that is not given.
	missing diag.Diagnostics
}

func (r *settingsReader) invalid(name, reason string) {
	r.AddAttributeError(path.Root(name), "Invalid "+name, fmt.Sprintf("%s (or %s) %s.", name, variableOf(name), reason))
}

// text returns a setting, or its variable where the configuration has none.
func (r *settingsReader) text(name string, configured types.String) string {
	value := fromEnvironment(name)
	if !configured.IsNull() {
		value = trimPasted(configured.ValueString())
		if value == "" {
			r.AddAttributeError(path.Root(name), "Blank "+name,
				fmt.Sprintf("%s is blank. Give it a value, or set it to null to use %s.", name, variableOf(name)))
		}
	}
	if configured.IsNull() && name != "password" && isQuoted(value) { // A password may really have quotes.
		r.AddAttributeError(path.Root(name), "Invalid "+name, variableOf(name)+
			" has quotes around its value, as set in cmd.exe leaves them. Set it without the quotes.")
	}
	if strings.ContainsFunc(value, func(c rune) bool { return unicode.IsControl(c) && c != '\t' }) {
		r.invalid(name, "must not contain a line break or other control character")
	}
	return value
}

func (r *settingsReader) required(name string, configured types.String) string {
	value := r.text(name, configured)
	if value == "" && configured.IsNull() {
		r.missing.AddError("Missing "+name,
			fmt.Sprintf("Set %s in the provider block, or %s in the environment.", name, variableOf(name)))
	}
	return value
}

func isQuoted(value string) bool {
	return len(value) > 1 && (value[0] == '"' || value[0] == '\'') && value[0] == value[len(value)-1]
}

func fromEnvironment(name string) string { return trimPasted(os.Getenv(variableOf(name))) }

// trimPasted drops the byte-order mark, spaces and line ends that come with a value read from a file.
// An HTTP header could not carry outer spaces anyway.
func trimPasted(value string) string {
	return strings.Trim(strings.TrimPrefix(value, "\ufeff"), " \t\r\n")
}
