package provider

import (
	"fmt"
	"regexp"
	"strings"

	"terraform-provider-ispring/internal/model"
)

var (
	// looksLikeADate lets no letter through but those of a timestamp, so that a spelling cannot hold a name.
	looksLikeADate = regexp.MustCompile(`^\d{1,4}[./-] ?\d{1,2}[./-] ?\d{1,4}([T ][\d:.+Z-]+)?$`)
	digit          = regexp.MustCompile(`\d`)
)

// dateSpellings gives each way in which a profile field spells dates, with 9 in place of every digit.
func (p prober) dateSpellings() string {
	spellings := model.Set{}
	for _, u := range p.users {
		for _, field := range u.Fields {
			if value := strings.TrimSpace(field.Value); looksLikeADate.MatchString(value) {
				spellings.Add(fmt.Sprintf("%s as %s", field.Code, digit.ReplaceAllString(value, "9")))
			}
		}
	}
	if len(spellings) == 0 {
		return undecided
	}
	return strings.Join(spellings.Sorted(), ", ")
}
