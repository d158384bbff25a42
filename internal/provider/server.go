package provider

import (
	"context"
	"fmt"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// maxResultBytes is the plugin protocol's limit on a message, less room for diagnostics.
const maxResultBytes = 255 << 20

// server exists for speed. After a Read, the framework copies and walks the
// whole value in search of custom types and blocks, which these schemas do not
// have. So Read leaves its value here instead, and it goes straight into the
// reply. Schemas, validation and diagnostics stay with the framework.
type server struct {
	tfprotov6.ProviderServer
	maxResultBytes int
}

// NewServer returns the provider. It judges certificates by the clock now.
func NewServer(version string, now func() time.Time) tfprotov6.ProviderServer {
	return server{providerserver.NewProtocol6(&ispringProvider{version: version, now: now})(), maxResultBytes}
}

type stateKey struct{}

// deliver is how every data source hands over its state.
func deliver(ctx context.Context, resp *datasource.ReadResponse, state tftypes.Value) {
	destination, ok := ctx.Value(stateKey{}).(*tftypes.Value)
	if !ok {
		destination = &resp.State.Raw
	}
	*destination = state
}

func (s server) ReadDataSource(
	ctx context.Context, req *tfprotov6.ReadDataSourceRequest,
) (*tfprotov6.ReadDataSourceResponse, error) {
	var state tftypes.Value
	// The framework holds on to every request's context, and so would keep the value alive.
	defer func() { state = tftypes.Value{} }()
	resp, err := s.ProviderServer.ReadDataSource(context.WithValue(ctx, stateKey{}, &state), req)
	if err != nil || state.Type() == nil {
		return resp, err
	}

	encoded, err := encodeState(state)
	if err != nil {
		return nil, fmt.Errorf("encoding the state of %s: %w", req.TypeName, err)
	}
	if size := len(encoded.MsgPack); size > s.maxResultBytes {
		resp.Diagnostics = append(resp.Diagnostics, resultTooLarge(size))
		return resp, nil
	}
	resp.State = &encoded
	return resp, nil
}
