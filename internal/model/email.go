package model

import (
	"regexp"
	"strings"
)

// The parts of an email are wide on purpose: a real address that fails here would lose its access. So the name may have
// dots anywhere, and the domain may be international, a single word or an IP address. What fails is what shows that
// the text has more than the address: a space, a separator, brackets, mailto:, a final dot, or other punctuation
// from outside ASCII.
const (
	// letterOfAnyScript takes in emoji, and the apostrophe, dash or dot that may follow a letter inside a word.
	letterOfAnyScript = `[\pL\pM\pN\p{So}][’·・\p{Pd}]?`
	plainNameSign     = "[!#$%&'*+/=?^_`{|}~.-]"
	emailName         = `(?:` + letterOfAnyScript + `|` + plainNameSign + `|"[^\pC\pZ,;<>@"]*")+`
	domainLabel       = `(?:` + letterOfAnyScript + `|[_-])+`
	emailDomain       = domainLabel + `(?:\.` + domainLabel + `)*|\[[\w.:]+\]`
)

var oneEmail = regexp.MustCompile(`^` + emailName + `@(?:` + emailDomain + `)$`)

// IsEmail is the one rule for whether text is a single email address, with nothing around it.
func IsEmail(text string) bool {
	return oneEmail.MatchString(text) && !IsGarbled(text) && !strings.ContainsFunc(text, IsInvisible)
}

// DomainOf returns the domain of an email, with ASCII letters in lower case, or "" if it is not one single email.
func DomainOf(email string) string {
	if !IsEmail(email) {
		return ""
	}
	_, domain, _ := strings.Cut(Identity(email), "@")
	return domain
}

// remarkAtEitherEnd matches a remark in brackets, as in (old)ed@example.com.
var remarkAtEitherEnd = regexp.MustCompile(`^\([^()]*\)|\([^()]*\)$`)

// withoutWrapping takes off what gets pasted around one email. It returns any other text as it is.
// The text must be in lower case, and have plain quotes.
func withoutWrapping(text string) string {
	if !strings.Contains(text, "@") {
		return text
	}
	const around = ` ,;，；、"'`
	bare := strings.TrimRight(strings.TrimLeft(text, around), around+".。")
	if start := strings.LastIndex(bare, "<"); start >= 0 && strings.HasSuffix(bare, ">") {
		bare = bare[start+1 : len(bare)-1]
	}
	if strings.Contains(bare, "(") {
		bare = remarkAtEitherEnd.ReplaceAllString(bare, "")
	}
	bare = strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(bare), "mailto:"))
	if bare != text && IsEmail(bare) && !IsEmail(text) {
		return bare
	}
	return text
}
