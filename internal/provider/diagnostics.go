package provider

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-ispring/internal/client/transport"
	"terraform-provider-ispring/internal/model"
)

// refusals are the failures whose usual advice blames the credentials or the arguments.
var refusals = []transport.Kind{transport.BadRequest, transport.Unauthorized, transport.Forbidden, transport.NoToken}

// diagnose turns the failure of a read into what happened and what to do.
func diagnose(err error, usesOAuth bool) diag.Diagnostic {
	if problem, ok := errors.AsType[model.Problem](err); ok {
		return problemDiagnostic(problem, true)
	}
	if failure, ok := errors.AsType[*transport.Error](err); ok {
		return requestDiagnostic(failure, usesOAuth)
	}
	if errors.Is(err, context.Canceled) {
		return diag.NewErrorDiagnostic("Read cancelled", "The run was interrupted before iSpring had answered. Run again.")
	}
	return diag.NewErrorDiagnostic("Could not read from iSpring",
		err.Error()+"\n\nRun again. If it happens every time, report this message.")
}

func requestDiagnostic(failure *transport.Error, usesOAuth bool) diag.Diagnostic {
	title, advice := adviseOn(failure, usesOAuth)
	return diag.NewErrorDiagnostic(title, failure.Error()+"\n\n"+advice)
}

// problemDiagnostic makes a problem an error or a warning. Only a doubt depends on strict.
func problemDiagnostic(p model.Problem, strict bool) diag.Diagnostic {
	lines := strings.Split(p.Detail, "\n")
	p.Detail = strings.Join(mapSlice(lines, model.OneLine), "\n")

	var d diag.Diagnostic
	switch {
	case p.Severity == model.IsError:
		d = diag.NewErrorDiagnostic(p.Title, p.Detail)
	case p.Severity == model.IsNotice:
		d = diag.NewWarningDiagnostic(p.Title, p.Detail)
	case strict:
		d = diag.NewErrorDiagnostic(p.Title, p.Detail+
			"\n\nThe result may be wrong, so the read failed.")
	default:
		d = diag.NewWarningDiagnostic(p.Title, p.Detail+
			"\n\nThe result may be wrong. This is only a warning because strict is false.")
	}
	if p.Argument == "" {
		return d
	}
	return diag.WithPath(path.Root(p.Argument), d)
}

// adviseOn gives the title of a failed request, and what to do about it.
func adviseOn(failure *transport.Error, usesOAuth bool) (title, advice string) {
	title, advice = advise(failure.Kind, usesOAuth)
	switch {
	case failure.IsWebPage && slices.Contains(refusals, failure.Kind):
		return "A web page answered", "The API sends no web pages, so the request may not have reached it. " +
			"Check api_url, and that your proxy or web filter allows its host."
	case failure.IsReasonInPlaceOfToken:
		return title, "That is iSpring's own reason. Correct what it names, or run again later."
	case failure.IsGatewayTimeout():
		return title, advice + " If it happens every time, lower page_size, so that each reply takes less time."
	case failure.Kind == transport.Unavailable && strings.HasSuffix(failure.Request, "/users/v2"):
		return title, advice + " If it happens every time, set page_size = 0, which reads users by an older path."
	}
	return title, advice
}

const tryOAuth = "iSpring may no longer accept passwords. Use client_id and client_secret instead."

// advise goes by the kind of failure alone.
func advise(kind transport.Kind, usesOAuth bool) (title, advice string) {
	switch kind {
	case transport.BadRequest:
		advice = "Check the IDs in this data source's arguments, and the provider's page_size and account_url."
		if !usesOAuth {
			advice += " If every read fails in this way, " + tryOAuth
		}
		return "iSpring rejected the request", advice
	case transport.Unauthorized:
		advice = "Check email and password (ISPRING_EMAIL, ISPRING_PASSWORD), and that account_url is the account " +
			"they belong to. They are not sent again in this run, so that the account is not locked. " +
			"If they are right, " + tryOAuth
		if usesOAuth {
			advice = "A new token was refused too. Check that client_id is enabled, " +
				"and that api_url is the host of the account's region."
		}
		return "iSpring rejected the credentials", advice
	case transport.NoToken:
		return "iSpring issued no token", "Check client_id and client_secret (ISPRING_CLIENT_ID, " +
			"ISPRING_CLIENT_SECRET), and that api_url is the host of the account's region."
	case transport.ProxyRefused:
		return "The proxy refused to sign in", "Check the user name and password in HTTPS_PROXY, and their " +
			"percent-encoding. They are not sent again in this run, so that the account is not locked. " +
			"The proxy must take Basic sign-in, since the provider supports neither NTLM nor Negotiate."
	case transport.Forbidden:
		return "iSpring denied permission", "Use credentials with the Account Administrator role, or a role that " +
			"may view what is read here. Check too that the account's plan includes the API."
	case transport.NoSuchPath:
		return "iSpring has no such path",
			"Check api_url. It is a regional API host, or the account's URL followed by /api/v2."
	case transport.Throttled:
		return "iSpring is limiting requests", "Lower max_concurrent_requests or raise max_retries, and run again."
	case transport.URLTooLong:
		return "URL too long", "The provider's URLs have up to 2,000 characters. Raise the limit of your proxy."
	case transport.Unavailable:
		return "iSpring could not answer", "Run again later. If this comes and goes, raise max_retries."
	case transport.Unreachable:
		return "Could not reach iSpring",
			"Check api_url, the network and HTTPS_PROXY. After a time-out, raise request_timeout or lower page_size."
	case transport.Untrusted:
		return "Untrusted TLS certificate", "Check api_url. Behind a proxy that inspects TLS, " +
			"set ca_cert_file (ISPRING_CA_CERT_FILE) to its root certificate."
	case transport.Redirected:
		return "Redirect refused", "Credentials go only to api_url. If you trust the new URL, set api_url to it."
	case transport.OverLimit:
		return "Reply over a limit", "Narrow the read with filters, or lower page_size. " +
			"If the account is not that large, the service or a proxy is at fault."
	case transport.BadReply:
	}
	return "Unexpected reply from iSpring", "Nothing of it was used. " +
		"Check that api_url is the API and not a web page, and that no proxy answers in its place. " +
		"If neither is the cause, iSpring differs from its documents. Report this message."
}

func notConfigured(a *account) diag.Diagnostics {
	if a != nil && len(a.missingSettings) > 0 {
		return a.missingSettings
	}
	which := "its settings"
	if a != nil {
		which = strings.Join(a.unknownSettings, ", ")
	}
	return diag.Diagnostics{diag.NewErrorDiagnostic("Provider settings not known yet", fmt.Sprintf(
		"This data source is read during the plan, but the provider will not know %s until apply. "+
			"Add depends_on to the data source, naming the resource that the value comes from, "+
			"or apply that resource first with -target.", which))}
}

func resultTooLarge(size int) *tfprotov6.Diagnostic {
	return &tfprotov6.Diagnostic{
		Severity: tfprotov6.DiagnosticSeverityError,
		Summary:  "Result too large",
		Detail: fmt.Sprintf("The result is %d MiB, and the plugin protocol carries less than 256 MiB. "+
			"Narrow it with filters, or on ispring_users set include_profiles = false.", size>>20),
	}
}
