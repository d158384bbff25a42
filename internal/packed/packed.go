// Package packed turns a value into one short string, and back. The string names its kind and
// version and ends in a checksum, so one that was cut short or edited is never taken for a value.
package packed

import (
	"compress/flate"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Why a string cannot be unpacked. Each completes a sentence about the string, and shows none of it.
var (
	ErrForeign      = errors.New("was not written by this provider")
	ErrDamaged      = errors.New("is cut short or was edited")
	ErrOtherVersion = errors.New("was written by another version of the provider")
)

// Format packs values of type T as KIND.VERSION.BODY.CHECKSUM. The body is JSON, deflated, in base64.
type Format[T any] struct {
	Kind    string
	Version int
	// OlderVersions can be unpacked too, since each of their keys still means the same in a T.
	OlderVersions []int
}

// Pack gives equal strings for equal values.
func (f Format[T]) Pack(value T) (string, error) {
	var text strings.Builder
	fmt.Fprintf(&text, "%s.%d.", f.Kind, f.Version)
	body := base64.NewEncoder(base64.RawURLEncoding, &text)
	deflater, err := flate.NewWriter(body, flate.BestSpeed)
	if err != nil {
		return "", err
	}
	if err := errors.Join(json.NewEncoder(deflater).Encode(value), deflater.Close(), body.Close()); err != nil {
		return "", err
	}
	return text.String() + "." + checksum(text.String()), nil
}

// Unpack ignores spaces and line ends around the string, which a file may add.
func (f Format[T]) Unpack(text string) (T, error) {
	var value T
	parts := strings.Split(strings.TrimSpace(text), ".")
	switch {
	case parts[0] != f.Kind:
		return value, ErrForeign
	case len(parts) < 3:
		return value, ErrDamaged
	case !f.canUnpack(parts[1]):
		return value, ErrOtherVersion
	case len(parts) != 4 || parts[3] != checksum(strings.Join(parts[:3], ".")):
		return value, ErrDamaged
	}
	body := flate.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(parts[2])))
	if err := json.NewDecoder(body).Decode(&value); err != nil {
		return value, ErrDamaged
	}
	return value, nil
}

func (f Format[T]) canUnpack(version string) bool {
	number, err := strconv.Atoi(version)
	return err == nil && (number == f.Version || slices.Contains(f.OlderVersions, number))
}

func checksum(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:8])
}
