package grants

import (
	"crypto/sha256"
	"fmt"
	"regexp"
	"strings"

	"terraform-provider-ispring/internal/model"
)

var (
	// unfitForCode matches what would need quoting in a shell, or would split a list of codes.
	unfitForCode = regexp.MustCompile(`[^\pL\pN_.-]+`)
	codeEnding   = regexp.MustCompile(`s-[0-9a-f]{12}$`)
	// restOfLongerName matches what follows "prod-" in a code of the list prod-eu.
	restOfLongerName = regexp.MustCompile(`-[a-z_]+s-[0-9a-f]{12}$`)
)

// codePrefix starts every code of this list.
func (l List) codePrefix() string {
	return unfitForCode.ReplaceAllString(model.Identity(l.Name), "-") + "-"
}

// looksLikeOwnCode reports whether text has this list's name, and is not plainly a code of another list.
func (l List) looksLikeOwnCode(text string) bool {
	rest, hasName := strings.CutPrefix(text, l.codePrefix())
	return hasName && !restOfLongerName.MatchString(rest)
}

// newCode depends only on the list, the batch and the spent codes. So a plan that is never applied shows the same
// code as the run that approves it. That holds across an upgrade too, so the text that is hashed must not change.
func (l List) newCode(batch Batch, salt string, spent model.Set) string {
	pairs := make([]struct{ first, second string }, len(batch.Changes))
	for i, change := range batch.Changes {
		pairs[i].first, pairs[i].second = change.Old, change.New
		if batch.Kind == Handover {
			pairs[i].first = change.FromUserID + " to " + change.ToUserID
		}
		if batch.Kind == LostEnd {
			pairs[i].first, pairs[i].second = change.UserID, change.End.String()
		}
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%+q %+q %+q", l.Name, salt, pairs))
	for {
		code := fmt.Sprintf("%s%ss-%x", l.codePrefix(), batch.Kind, digest[:6])
		if !spent[code] {
			return code
		}
		digest = sha256.Sum256(digest[:])
	}
}
