package provider

import (
	"context"
	"time"

	"terraform-provider-ispring/internal/resources"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

// maxResultBytes is the plugin protocol's limit on a message, less room for diagnostics.
const maxResultBytes = 255 << 20

// server wraps the framework, for speed. After each Read, the framework would copy and walk the
// whole state, looking for custom types that these schemas do not have. So Read hands its state to
// this wrapper, which puts it straight into the reply.
// Schemas, validation and diagnostics stay with the framework.
type server struct {
	tfprotov6.ProviderServer
	maxResultBytes int
}

// NewServer returns the provider. It takes the time from now.
func NewServer(version string, now func() time.Time) tfprotov6.ProviderServer {
	return (&ispringProvider{version: version, now: now}).server()
}

func (p *ispringProvider) server() tfprotov6.ProviderServer {
	dataSources := server{providerserver.NewProtocol6(p)(), maxResultBytes}
	return crashReporter{resources.AddTo(dataSources, p.observe, p.timeOfRun)}
}

// stateKey is the context key under which the wrapper waits for the state.
type stateKey struct{}

// deliver hands a data source's state to the wrapper.
func deliver(ctx context.Context, w *stateWriter) error {
	state, err := w.result()
	if err != nil {
		return err
	}
	*ctx.Value(stateKey{}).(*tfprotov6.DynamicValue) = *state
	return nil
}

func (s server) ReadDataSource(
	ctx context.Context, req *tfprotov6.ReadDataSourceRequest,
) (*tfprotov6.ReadDataSourceResponse, error) {
	var state tfprotov6.DynamicValue
	// The framework holds on to every request's context, and so would keep the state in memory.
	defer func() { state.MsgPack = nil }()
	resp, err := s.ProviderServer.ReadDataSource(context.WithValue(ctx, stateKey{}, &state), req)
	size := len(state.MsgPack)
	switch {
	case err != nil || size == 0:
	case size > s.maxResultBytes:
		resp.Diagnostics = append(resp.Diagnostics, resultTooLarge(size))
	default:
		resp.State = &tfprotov6.DynamicValue{MsgPack: state.MsgPack}
	}
	return resp, err
}
