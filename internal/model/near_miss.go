package model

import (
	"html"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A near miss is a value that is not the wanted one, but that a person would read as the same.
// It never matches. Where it could change a result, it is reported.

// Resembles is the one rule for a near miss. Two texts resemble each other if they read the same, or if one is garbled
// and what can be read at both its ends agrees. Equal texts do too, so test for a match first.
func Resembles(a, b string) bool {
	a, b = NormalizeForComparison(a), NormalizeForComparison(b)
	return a == b || mayHaveBeen(a, b) || mayHaveBeen(b, a)
}

func mayHaveBeen(garbled, text string) bool {
	if !IsGarbled(garbled) {
		return false
	}
	pieces := strings.Split(garbled, "\ufffd")
	return strings.HasPrefix(text, pieces[0]) && strings.HasSuffix(text, pieces[len(pieces)-1])
}

// NormalizeForComparison is text without the differences that a reader passes over: case, spacing, invisible
// characters, HTML
// character references, the shape of quotes and dashes, and what is pasted around one email.
// Use it only to find near misses, and never to match.
func NormalizeForComparison(text string) string {
	for range maxEscapings {
		text = html.UnescapeString(text)
	}
	return withoutWrapping(Fold(CleanName(strings.Map(plainCharacter, text))))
}

// maxEscapings allows for text that several systems have each escaped, as in R&amp;amp;D.
const maxEscapings = 3

func plainCharacter(c rune) rune {
	switch {
	case c < utf8.RuneSelf:
		return c
	case IsInvisible(c):
		return -1
	case strings.ContainsRune("‘’‚‛‹›′´ʼʻ＇", c):
		return '\''
	case strings.ContainsRune("“”„‟«»″＂", c):
		return '"'
	case unicode.Is(unicode.Pd, c), c == '−':
		return '-'
	}
	return c
}
