package model

import "encoding/json"

// Optional is a value that may be absent.
type Optional[T any] struct {
	Value   T
	Present bool
}

// Some returns a value that is present.
func Some[T any](value T) Optional[T] { return Optional[T]{Value: value, Present: true} }

// IsZero lets the tag omitzero leave an absent value out.
func (o Optional[T]) IsZero() bool { return !o.Present }

// MarshalJSON writes the value, or null.
func (o Optional[T]) MarshalJSON() ([]byte, error) {
	if !o.Present {
		return []byte("null"), nil
	}
	return json.Marshal(o.Value)
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (o *Optional[T]) UnmarshalJSON(text []byte) error {
	o.Present = string(text) != "null"
	return json.Unmarshal(text, &o.Value)
}
