package policy

import (
	"regexp"
	"strings"
	"unicode"

	"terraform-provider-ispring/internal/model"
)

// formulaStarts is the characters that make a spreadsheet evaluate a cell, with their full-width forms.
const formulaStarts = "=+-@＝＋－＠"

// possibleCell matches each piece that a spreadsheet may take for a cell. One that splits
// at semicolons or tabs does not see the quotes around a value, and so splits inside it.
var possibleCell = regexp.MustCompile(`[^;\t\r\n]+`)

// asText puts an apostrophe before each piece of a value that a spreadsheet would take for a formula.
func asText(value string) string {
	if strings.ContainsAny(value, formulaStarts) {
		value = possibleCell.ReplaceAllStringFunc(value, pieceAsText)
	}
	if strings.IndexAny(value, "\t\r\n") == 0 {
		return "'" + value
	}
	return value
}

func pieceAsText(piece string) string {
	isSkipped := func(c rune) bool { return c == '"' || unicode.IsSpace(c) || model.IsInvisible(c) }
	if strings.IndexAny(strings.TrimLeftFunc(piece, isSkipped), formulaStarts) == 0 {
		return "'" + piece
	}
	return piece
}
