package resources

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/tfvalue"
)

var (
	textListType = tftypes.List{ElementType: tftypes.String}
	textMapType  = tftypes.Map{ElementType: tftypes.String}
)

// attribute is one argument or output of a resource.
type attribute struct {
	tfprotov6.SchemaAttribute
	// check, if set, is given a value that is wholly known and not null. It returns a sentence on what is wrong, or "".
	check func(name string, value tftypes.Value) string
}

func newAttribute(name string, of tftypes.Type, description string) attribute {
	return attribute{SchemaAttribute: tfprotov6.SchemaAttribute{
		Name: name, Type: of, Description: description, DescriptionKind: tfprotov6.StringKindMarkdown,
	}}
}

func required(name string, of tftypes.Type, description string) attribute {
	a := newAttribute(name, of, description)
	a.Required = true
	return a
}

func optional(name string, of tftypes.Type, description string) attribute {
	a := newAttribute(name, of, description)
	a.Optional = true
	return a
}

func output(name string, of tftypes.Type, description string) attribute {
	a := newAttribute(name, of, description)
	a.Computed = true
	return a
}

// limit is max_removals or max_additions.
func limit(name, description string) attribute {
	return optional(name, tftypes.Number, description+" Set `max_removals`, `max_additions` or both.").checked(isCount)
}

func (a attribute) checked(check func(string, tftypes.Value) string) attribute {
	a.check = check
	return a
}

func (a attribute) isGivenIn(config tftypes.Value) bool {
	return !tfvalue.Attribute(config, a.Name).IsNull()
}

func (a attribute) sensitive() attribute {
	a.Sensitive = true
	return a
}

func (r resource) schema() *tfprotov6.Schema {
	block := &tfprotov6.SchemaBlock{Description: r.description, DescriptionKind: tfprotov6.StringKindMarkdown}
	for _, a := range r.attributes {
		block.Attributes = append(block.Attributes, &a.SchemaAttribute)
	}
	return &tfprotov6.Schema{Block: block}
}

func (r resource) valueType() tftypes.Type { return r.schema().ValueType() }

func (r resource) encode(attributes map[string]tftypes.Value) (*tfprotov6.DynamicValue, error) {
	state, err := tfprotov6.NewDynamicValue(r.valueType(), tftypes.NewValue(r.valueType(), attributes))
	return &state, err
}

func (r resource) unknownOutputs() map[string]tftypes.Value {
	outputs := map[string]tftypes.Value{}
	for _, a := range r.attributes {
		if a.Computed {
			outputs[a.Name] = tftypes.NewValue(a.Type, tftypes.UnknownValue)
		}
	}
	return outputs
}

func (r resource) validate(config tftypes.Value) diagnostics {
	if mistakes := r.check(config); mistakes != nil {
		return mistakes
	}
	var mistakes diagnostics
	for _, a := range r.attributes {
		value, mistake := tfvalue.Attribute(config, a.Name), ""
		switch {
		case a.Computed && a.isGivenIn(config):
			mistake = a.Name + " must not be set, since it is read-only."
		case a.Required && value.IsNull():
			mistake = a.Name + " must not be null."
		case a.check != nil && value.IsFullyKnown() && !value.IsNull():
			mistake = a.check(a.Name, value)
		}
		if mistake != "" {
			mistakes = append(mistakes, failure(a.Name, "Invalid value", mistake))
		}
	}
	return mistakes
}

func isCount(name string, value tftypes.Value) string {
	number := tfvalue.As[big.Float](value)
	switch {
	case !number.IsInt():
		return name + " must be an integer."
	case number.Sign() < 0 || number.Cmp(big.NewFloat(math.MaxInt32)) > 0:
		return fmt.Sprintf("%s must be between 0 and %d.", name, math.MaxInt32)
	}
	return ""
}

func isNotBlank(name string, value tftypes.Value) string {
	if strings.TrimSpace(tfvalue.As[string](value)) == "" {
		return name + " must not be null or blank."
	}
	return ""
}

func hasNoBlanks(name string, list tftypes.Value) string {
	for i, element := range tfvalue.Elements(list) {
		if isNotBlank(name, element) != "" {
			return isNotBlank(fmt.Sprintf("%s[%d]", name, i), element)
		}
	}
	return ""
}
