package lookup

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"terraform-provider-ispring/internal/model"
)

const maxSuggestions = 3

// suggestion continues the message for a key that matches nothing. If no name resembles the key, it still offers the
// nearest, since the record may have been renamed.
func (ix *Index[T]) suggestion(key Key) string {
	if ix.private || key.attributes[0] == "id" || (key.orID && model.IsWellFormedID(model.CleanID(key.value))) {
		return ""
	}
	typed, names := display(key.value), make([]string, len(ix.Items))
	for i, item := range ix.Items {
		names[i] = display(ix.keys[key.attributes[0]](item))
	}
	if similar := SimilarNames(typed, names); len(similar) > 0 {
		return DidYouMean(similar)
	}
	if nearest := nearestNames(typed, names); len(nearest) > 0 {
		return " The nearest are " + model.Quoted(nearest) + ". If it was renamed, use its ID, which survives a rename."
	}
	return ""
}

// DidYouMean continues a message with a question, or is "" if there is nothing to suggest.
func DidYouMean(names []string) string {
	if len(names) == 0 {
		return ""
	}
	return " Did you mean " + model.Quoted(names) + "?"
}

// SimilarNames returns the nearest of the candidates that could be what the typist meant.
func SimilarNames(typed string, candidates []string) []string {
	wanted := model.NormalizeForComparison(typed)
	return nearestNames(typed, slices.DeleteFunc(slices.Clone(candidates), func(name string) bool {
		folded := model.NormalizeForComparison(name)
		return !strings.Contains(folded, wanted) &&
			levenshtein.ComputeDistance(wanted, folded) > max(2, utf8.RuneCountInString(wanted)/2)
	}))
}

// nearestNames returns the candidates that share the most words with what was typed, and then need the fewest edits.
func nearestNames(typed string, candidates []string) []string {
	type candidate struct {
		name               string
		sharedWords, edits int
	}
	wanted := model.NormalizeForComparison(typed)
	var ranked []candidate
	for _, name := range candidates {
		if folded := model.NormalizeForComparison(name); name != "" {
			ranked = append(ranked, candidate{name, sharedWords(wanted, folded), levenshtein.ComputeDistance(wanted, folded)})
		}
	}
	slices.SortFunc(ranked, func(a, b candidate) int {
		return cmp.Or(b.sharedWords-a.sharedWords, a.edits-b.edits, strings.Compare(a.name, b.name))
	})
	ranked = slices.Compact(ranked)

	names := make([]string, min(len(ranked), maxSuggestions))
	for i := range names {
		names[i] = ranked[i].name
	}
	return names
}

func sharedWords(a, b string) int {
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	inB := strings.FieldsFunc(b, isSeparator)
	return len(slices.DeleteFunc(strings.FieldsFunc(a, isSeparator), func(word string) bool {
		return !slices.Contains(inB, word)
	}))
}

// shortestMisspeltWord leaves out codes such as "EU" and "Tier A", in which one letter makes another meaning.
const shortestMisspeltWord = 4

// IsMisspelling reports whether one slip of the hand, in a word with no digit, turns one text into the other.
// A slip is a wrong, missing or extra letter, or two letters that have changed places.
func IsMisspelling(typed, meant string) bool {
	typedWords, meantWords := strings.Fields(model.Fold(typed)), strings.Fields(model.Fold(meant))
	if len(typedWords) != len(meantWords) {
		return false
	}
	slips := 0
	for i, word := range typedWords {
		if word == meantWords[i] {
			continue
		}
		if !isOneSlipApart(word, meantWords[i]) {
			return false
		}
		slips++
	}
	return slips == 1
}

func isOneSlipApart(a, b string) bool {
	first, second := []rune(a), []rune(b)
	if strings.ContainsFunc(a+b, unicode.IsDigit) || max(len(first), len(second)) < shortestMisspeltWord {
		return false
	}
	for i := 1; i < len(first) && len(first) == len(second); i++ {
		if first[i-1] != second[i-1] {
			first[i-1], first[i] = first[i], first[i-1]
			break
		}
	}
	return string(first) == b || levenshtein.ComputeDistance(a, b) == 1
}
