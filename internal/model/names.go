package model

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// CleanName trims a name and composes its accents, as Terraform composes every string.
// Names are cleaned once, where they enter: in a source, or in an argument.
func CleanName(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

// CleanID gives the one spelling in which IDs are compared. The vendor's own
// sample has a space inside an <id>.
func CleanID(id string) string { return strings.ToLower(CleanName(id)) }

// CleanIDs cleans and sorts ids, and drops repeats. Nil stays nil, and empty stays empty.
func CleanIDs(ids []string) []string {
	cleaned := slices.Clone(ids)
	for i, id := range cleaned {
		cleaned[i] = CleanID(WithoutInvisible(id))
	}
	return SortedOnce(cleaned)
}

// Fold is the one rule for matching names loosely. Two names have the same Fold if they
// differ only in upper or lower case, or in the kind and number of spaces between words.
func Fold(name string) string {
	if strings.ContainsFunc(name, unicode.IsSpace) {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.Map(foldLetter, name)
}

// foldLetter never turns another letter into an ASCII one. Unicode's own
// folding would let the look-alike "ſam" pass for "sam".
func foldLetter(c rune) rune {
	if c < utf8.RuneSelf {
		return lowerASCII(c)
	}
	least := c
	for other := unicode.SimpleFold(c); other != c; other = unicode.SimpleFold(other) {
		if other >= utf8.RuneSelf {
			least = min(least, other)
		}
	}
	return least
}

func lowerASCII(c rune) rune {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

// SameName reports whether two names match by the rule of Fold.
func SameName(a, b string) bool { return a == b || Fold(a) == Fold(b) }

// ContainsName reports whether any of names is the SameName as name.
func ContainsName(names []string, name string) bool {
	return slices.ContainsFunc(names, func(listed string) bool { return SameName(listed, name) })
}

// Identity gives an email or user name as other systems are handed it: trimmed, with ASCII
// letters in lower case. Lowering other letters can turn one person's email into another's.
func Identity(text string) string { return CleanName(strings.Map(lowerASCII, text)) }

// IsGarbled reports whether text has U+FFFD, which stands for a byte that could not be read.
func IsGarbled(text string) bool { return strings.Contains(text, "\ufffd") }

// IsInvisible reports whether c is a character that leaves no mark, such as a zero-width space.
func IsInvisible(c rune) bool {
	return c >= utf8.RuneSelf &&
		unicode.In(c, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

// WithoutInvisible drops each such character, like the byte-order mark that may start a file.
func WithoutInvisible(text string) string {
	return strings.Map(func(c rune) rune {
		if IsInvisible(c) {
			return -1
		}
		return c
	}, text)
}
