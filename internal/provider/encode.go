package provider

import (
	"bytes"
	"cmp"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/vmihailenco/msgpack/v5"
)

// encodeState gives what tfprotov6.NewDynamicValue would, several times as
// fast: that builds an attribute path for every element, in case of an error.
// Only strings and collections are written here; the rest is left to it.
func encodeState(state tftypes.Value) (tfprotov6.DynamicValue, error) {
	var packed bytes.Buffer
	err := encode(msgpack.NewEncoder(&packed), state)
	return tfprotov6.DynamicValue{MsgPack: packed.Bytes()}, err
}

func encode(out *msgpack.Encoder, value tftypes.Value) (err error) {
	if value.IsNull() {
		return out.EncodeNil()
	}
	switch value.Type().(type) {
	case tftypes.List:
		elements := mustUnwrap[[]tftypes.Value](value)
		err = out.EncodeArrayLen(len(elements))
		for _, element := range elements {
			err = cmp.Or(err, encode(out, element))
		}
		return err
	case tftypes.Map, tftypes.Object:
		entries := attributesOf(value)
		err = out.EncodeMapLen(len(entries))
		for key, element := range entries {
			err = cmp.Or(err, out.EncodeString(key), encode(out, element))
		}
		return err
	}
	if value.Type().Is(tftypes.String) {
		return out.EncodeString(mustUnwrap[string](value))
	}
	leaf, err := tfprotov6.NewDynamicValue(value.Type(), value)
	return cmp.Or(err, out.Encode(msgpack.RawMessage(leaf.MsgPack)))
}
