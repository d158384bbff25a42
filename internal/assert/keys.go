package assert

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
)

// HasEveryKey fails for each JSON key of a stored format that a sample leaves out.
// So a key cannot be added to the format without a sample that shows it.
func HasEveryKey[T any](t testing.TB, sample T) {
	t.Helper()
	text, err := json.Marshal(sample)
	Equal(t, err, nil)
	seen := map[reflect.Type]bool{}
	var check func(reflect.Type)
	check = func(of reflect.Type) {
		if seen[of] {
			return
		}
		seen[of] = true
		switch of.Kind() {
		case reflect.Pointer, reflect.Slice, reflect.Map:
			check(of.Elem())
		case reflect.Struct:
			for field := range of.Fields() {
				key, _, _ := strings.Cut(field.Tag.Get("json"), ",")
				if key == "-" || !field.IsExported() {
					continue
				}
				if key != "" && !strings.Contains(string(text), `"`+key+`":`) {
					t.Errorf("the sample lacks %s.%s", of.Name(), field.Name)
				}
				check(field.Type)
			}
		default:
		}
	}
	check(reflect.TypeFor[T]())
}
