package provider

import (
	"context"
	"fmt"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-ispring/internal/parallel"
)

const (
	crashTitle    = "Bug in the ispring provider"
	providerBlock = "the provider block"
)

// crashReporter turns a panic into a reply that has an error and nothing else. It covers each call that can
// reach our own code with the user's values.
type crashReporter struct{ tfprotov6.ProviderServer }

type diagnostics = []*tfprotov6.Diagnostic

// reportCrash makes a call. After a panic, it returns an empty response with one error in the field errorsIn.
func reportCrash[Request, Response any](
	ctx context.Context, req *Request, subject string,
	call func(context.Context, *Request) (*Response, error), errorsIn func(*Response) *diagnostics,
) (resp *Response, err error) {
	crash := parallel.Catch(func() { resp, err = call(ctx, req) })
	if crash == nil {
		return resp, err
	}
	resp = new(Response)
	*errorsIn(resp) = diagnostics{{
		Severity: tfprotov6.DiagnosticSeverityError,
		Summary:  crashTitle,
		Detail: fmt.Sprintf("The provider crashed while it worked on %s, and gave no result. "+
			"Report this to its maintainers, with the text below.\n\n%s", subject, crash),
	}}
	return resp, nil
}

func (s crashReporter) ValidateProviderConfig(
	ctx context.Context, req *tfprotov6.ValidateProviderConfigRequest,
) (*tfprotov6.ValidateProviderConfigResponse, error) {
	return reportCrash(ctx, req, providerBlock, s.ProviderServer.ValidateProviderConfig,
		func(r *tfprotov6.ValidateProviderConfigResponse) *diagnostics { return &r.Diagnostics })
}

func (s crashReporter) ConfigureProvider(
	ctx context.Context, req *tfprotov6.ConfigureProviderRequest,
) (*tfprotov6.ConfigureProviderResponse, error) {
	return reportCrash(ctx, req, providerBlock, s.ProviderServer.ConfigureProvider,
		func(r *tfprotov6.ConfigureProviderResponse) *diagnostics { return &r.Diagnostics })
}

func (s crashReporter) ValidateDataResourceConfig(
	ctx context.Context, req *tfprotov6.ValidateDataResourceConfigRequest,
) (*tfprotov6.ValidateDataResourceConfigResponse, error) {
	return reportCrash(ctx, req, req.TypeName, s.ProviderServer.ValidateDataResourceConfig,
		func(r *tfprotov6.ValidateDataResourceConfigResponse) *diagnostics { return &r.Diagnostics })
}

func (s crashReporter) ReadDataSource(
	ctx context.Context, req *tfprotov6.ReadDataSourceRequest,
) (*tfprotov6.ReadDataSourceResponse, error) {
	return reportCrash(ctx, req, req.TypeName, s.ProviderServer.ReadDataSource,
		func(r *tfprotov6.ReadDataSourceResponse) *diagnostics { return &r.Diagnostics })
}

func (s crashReporter) ValidateResourceConfig(
	ctx context.Context, req *tfprotov6.ValidateResourceConfigRequest,
) (*tfprotov6.ValidateResourceConfigResponse, error) {
	return reportCrash(ctx, req, req.TypeName, s.ProviderServer.ValidateResourceConfig,
		func(r *tfprotov6.ValidateResourceConfigResponse) *diagnostics { return &r.Diagnostics })
}

func (s crashReporter) UpgradeResourceState(
	ctx context.Context, req *tfprotov6.UpgradeResourceStateRequest,
) (*tfprotov6.UpgradeResourceStateResponse, error) {
	return reportCrash(ctx, req, req.TypeName, s.ProviderServer.UpgradeResourceState,
		func(r *tfprotov6.UpgradeResourceStateResponse) *diagnostics { return &r.Diagnostics })
}

func (s crashReporter) ReadResource(
	ctx context.Context, req *tfprotov6.ReadResourceRequest,
) (*tfprotov6.ReadResourceResponse, error) {
	return reportCrash(ctx, req, req.TypeName, s.ProviderServer.ReadResource,
		func(r *tfprotov6.ReadResourceResponse) *diagnostics { return &r.Diagnostics })
}

func (s crashReporter) PlanResourceChange(
	ctx context.Context, req *tfprotov6.PlanResourceChangeRequest,
) (*tfprotov6.PlanResourceChangeResponse, error) {
	return reportCrash(ctx, req, req.TypeName, s.ProviderServer.PlanResourceChange,
		func(r *tfprotov6.PlanResourceChangeResponse) *diagnostics { return &r.Diagnostics })
}

func (s crashReporter) ApplyResourceChange(
	ctx context.Context, req *tfprotov6.ApplyResourceChangeRequest,
) (*tfprotov6.ApplyResourceChangeResponse, error) {
	return reportCrash(ctx, req, req.TypeName, s.ProviderServer.ApplyResourceChange,
		func(r *tfprotov6.ApplyResourceChangeResponse) *diagnostics { return &r.Diagnostics })
}
