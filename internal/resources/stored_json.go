package resources

import (
	"encoding/json"
	"fmt"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/vmihailenco/msgpack/v5"
)

// reencode turns stored JSON into MessagePack. An attribute that the release which stored it did not have is null.
func (r resource) reencode(state []byte) ([]byte, error) {
	var stored map[string]json.RawMessage
	if err := json.Unmarshal(state, &stored); err != nil {
		return nil, err
	}
	attributes := map[string]msgpack.RawMessage{}
	for _, a := range r.attributes {
		value, err := reencodeValue(stored[a.Name], a.Type)
		if err != nil {
			return nil, fmt.Errorf("reading %s in state: %w", a.Name, err)
		}
		attributes[a.Name] = value
	}
	return msgpack.Marshal(attributes)
}

// reencodeValue passes maps around the protocol library, which is slow on large ones.
func reencodeValue(text json.RawMessage, of tftypes.Type) ([]byte, error) {
	if text == nil {
		text = json.RawMessage("null")
	}
	if of.Equal(textMapType) {
		var entries map[string]string
		if err := json.Unmarshal(text, &entries); err != nil {
			return nil, err
		}
		return msgpack.Marshal(entries)
	}
	value, err := tfprotov6.RawState{JSON: text}.Unmarshal(of)
	if err != nil {
		return nil, err
	}
	encoded, err := tfprotov6.NewDynamicValue(of, value)
	return encoded.MsgPack, err
}
