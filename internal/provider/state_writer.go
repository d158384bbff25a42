package provider

import (
	"bytes"
	"cmp"
	"math"
	"strconv"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/vmihailenco/msgpack/v5"
)

// stateWriter writes a data source's state in MessagePack, which is how it travels to Terraform.
// Building tftypes values first would take longer than reading the users, and several times the memory.
// It keeps its first error, so that callers need not check each write.
type stateWriter struct {
	packed  bytes.Buffer
	encoder *msgpack.Encoder
	err     error
}

func newStateWriter() *stateWriter {
	w := &stateWriter{}
	w.encoder = msgpack.NewEncoder(&w.packed)
	return w
}

func (w *stateWriter) result() (*tfprotov6.DynamicValue, error) {
	return &tfprotov6.DynamicValue{MsgPack: w.packed.Bytes()}, w.err
}

func (w *stateWriter) keep(err error) { w.err = cmp.Or(w.err, err) }

func (w *stateWriter) null()            { w.keep(w.encoder.EncodeNil()) }
func (w *stateWriter) text(text string) { w.keep(w.encoder.EncodeString(text)) }
func (w *stateWriter) flag(flag bool)   { w.keep(w.encoder.EncodeBool(flag)) }

func (w *stateWriter) number(number float64) {
	if number == math.Trunc(number) && math.Abs(number) < 1<<53 {
		w.keep(w.encoder.EncodeInt(int64(number)))
	} else {
		// As text, the CLI gets the decimal that iSpring sent. A float's 90.91 is less than HCL's.
		w.text(strconv.FormatFloat(number, 'f', -1, 64))
	}
}

// startList must be followed by this many values.
func (w *stateWriter) startList(length int) { w.keep(w.encoder.EncodeArrayLen(length)) }

// startMap starts a map or an object. It must be followed by this many pairs of a text and a value.
func (w *stateWriter) startMap(length int) { w.keep(w.encoder.EncodeMapLen(length)) }

// value writes a value from the configuration.
func (w *stateWriter) value(value tftypes.Value) {
	encoded, err := tfprotov6.NewDynamicValue(value.Type(), value)
	w.keep(cmp.Or(err, w.encoder.Encode(msgpack.RawMessage(encoded.MsgPack))))
}
