package xmlreply

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	// The second spelling is in the vendor's OpenAPI file.
	tokenNames  = []string{"nextPageToken", "nextPageToekn"}
	pagingNames = []string{"paging", "pagination", "pageInfo"}
	// continuation matches the names that services commonly give to a pointer to the next page.
	continuation = regexp.MustCompile(`(?i)next|token|cursor|continu|more`)
	// totalName matches the names that they give to the length of the whole list, such as totalUsersNumber.
	totalName = regexp.MustCompile(`(?i)^total|(total|count)$`)
)

// Paging is what a reply says, beside its items, about the rest of the list.
type Paging struct {
	// NextToken is "" if the reply names no further page.
	NextToken string
	// HasTokenElement is set if the reply has the token's element, even an empty one.
	HasTokenElement bool
	// Unknown names what stands beside the items and was not understood.
	Unknown []string
	// BesideToken names what else is in a <paging> element, such as a total.
	BesideToken []string
	// MayContinue is set if something unknown looks as if it points to more items.
	MayContinue bool
	// Total is how many items the reply says that the whole list has, or zero.
	Total int
}

// read takes the token from an element, and reports whether the element is about paging.
func (p *Paging) read(e *Element) bool {
	switch {
	case slices.Contains(tokenNames, e.Name):
		p.NextToken, p.HasTokenElement = cmp.Or(pageToken(e.AllText()), p.NextToken), true
	case slices.Contains(pagingNames, e.Name) && e.TrimmedText() == "":
		for _, child := range slices.Concat(e.Children, e.AttributesAsElements()) {
			if !p.read(&child) {
				p.BesideToken = addName(p.BesideToken, child.Name)
				p.noteSigns(&child)
			}
		}
	default:
		return false
	}
	return true
}

func (p *Paging) addUnknown(e *Element) {
	p.Unknown = addName(p.Unknown, e.Name)
	p.noteSigns(e)
}

// noteSigns looks in an element that is not understood for signs of more items.
func (p *Paging) noteSigns(e *Element) {
	p.MayContinue = p.MayContinue || pointsOnward(e)
	if totalName.MatchString(e.Name) && !strings.Contains(strings.ToLower(e.Name), "page") {
		total, _ := strconv.Atoi(e.TrimmedText()) // Other text is no total.
		p.Total = max(p.Total, total)
	}
}

// addName keeps the first few names, which is all that a message needs.
func addName(names []string, name string) []string {
	if len(names) >= 5 || slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}

func pointsOnward(e *Element) bool {
	text := pageToken(e.AllText())
	if continuation.MatchString(e.Name) && text != "" && text != "0" && text != "false" {
		return true
	}
	return slices.ContainsFunc(slices.Concat(e.Children, e.AttributesAsElements()), func(child Element) bool {
		return pointsOnward(&child)
	})
}

// pageToken returns "" for each way of saying that there is no next page.
func pageToken(text string) string {
	text = strings.TrimSpace(text)
	if text != "null" {
		return text
	}
	return ""
}

// GuessToken reads a plainly written token from the very end of a reply, without parsing the
// rest. It can be wrong, so use it only if List.Read confirms it.
func GuessToken(text []byte) string {
	for _, closing := range []string{"</response>", "</nextPageToken>"} {
		var found bool
		text, found = bytes.CutSuffix(bytes.TrimSpace(text), []byte(closing))
		if !found {
			return ""
		}
	}
	_, token, _ := bytes.Cut(text[max(0, bytes.LastIndexByte(text, '<')):], []byte("<nextPageToken>"))
	if bytes.ContainsRune(token, '&') {
		return ""
	}
	return pageToken(string(token))
}
