package resources

import (
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/tfvalue"
)

func textIn(object tftypes.Value, name string) string {
	return tfvalue.As[string](tfvalue.Attribute(object, name))
}

func textsIn(object tftypes.Value, name string) []string {
	return tfvalue.Texts(tfvalue.Attribute(object, name))
}

func textMapIn(object tftypes.Value, name string) map[string]string {
	return tfvalue.TextMap(tfvalue.Attribute(object, name))
}

func limitIn(object tftypes.Value, name string) model.Optional[int] {
	value := tfvalue.Attribute(object, name)
	return model.Optional[int]{Value: tfvalue.Integer(value), Present: !value.IsNull()}
}

func textOrNull(text string) tftypes.Value {
	if text == "" {
		return tftypes.NewValue(tftypes.String, nil)
	}
	return tftypes.NewValue(tftypes.String, text)
}

func textMap(texts map[string]string) tftypes.Value {
	entries := make(map[string]tftypes.Value, len(texts))
	for key, text := range texts {
		entries[key] = tftypes.NewValue(tftypes.String, text)
	}
	return tftypes.NewValue(textMapType, entries)
}
