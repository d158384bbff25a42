package packed

import (
	"errors"
	"maps"
	"testing"
)

var (
	format = Format[map[string]string]{Kind: "people", Version: 1}
	people = map[string]string{"ann": "Lefèvre", "bob": "<b>"}
)

func mustPack[T any](t *testing.T, f Format[T], value T) string {
	t.Helper()
	text, err := f.Pack(value)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestValueComesBackFromAFile(t *testing.T) {
	if got, err := format.Unpack(" " + mustPack(t, format, people) + "\r\n"); err != nil || !maps.Equal(got, people) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestEveryCutAndEveryEditIsRefused(t *testing.T) {
	text := mustPack(t, format, people)
	for at := range len(text) {
		for _, damaged := range []string{text[:at], text[:at] + string(text[at]^1) + text[at+1:]} {
			if _, err := format.Unpack(damaged); err == nil {
				t.Errorf("accepted %s", damaged)
			}
		}
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	text := mustPack(t, format, people)
	for given, want := range map[string]error{
		"": ErrForeign, `{"ann": "x"}`: ErrForeign, "people": ErrDamaged, "people.": ErrDamaged,
		text[:len(text)/2]: ErrDamaged, text + ".": ErrDamaged,
		mustPack(t, Format[map[string]string]{Kind: "people", Version: 2}, people): ErrOtherVersion,
		mustPack(t, Format[int]{Kind: "people", Version: 1}, 7):                    ErrDamaged,
	} {
		if _, err := format.Unpack(given); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", given, err, want)
		}
	}
}
