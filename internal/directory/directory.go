// Package directory fetches what each read needs of an account, and hands it to the packages selection and lookup.
// It reads through a Source, and knows neither Terraform nor HTTP.
//
// In every list argument, nil means no filter, and an empty list never means everyone.
package directory

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/memo"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// Directory holds what a run has read of one account, so that each distinct request is made once.
type Directory struct {
	source Source
	now    func() time.Time

	users       memo.Map[userQuery, *lookup.Users]
	searches    memo.Map[userSearch, *lookup.Users]
	singleUsers memo.Map[string, *model.User]
	searchCount atomic.Int64
	exactUsers  memo.Value[*lookup.Users]
	fields      memo.Value[model.List[model.ProfileField]]
	roles       memo.Value[model.List[model.Role]]
	tree        memo.Value[*lookup.Tree]
	groups      memo.Value[*lookup.Groups]
	courses     memo.Value[*lookup.Index[model.Course]]
	tracks      memo.Map[string, model.List[string]]
	transcripts memo.Map[transcriptQuery, transcriptBatch]

	groupAnswers groupAnswers
	// profilesListSmartGroups is set once any profile has listed one.
	profilesListSmartGroups atomic.Bool

	// These are worked out once a run. The two maps are by the users whom they are about.
	managers       memo.Value[model.Managers]
	correctedUsers memo.Map[*lookup.Users, *lookup.Users]
	views          memo.Map[*lookup.Users, selection.View]
}

// New returns a directory that reads from source, and takes the time from now.
// It reads the clock once, so that everything in a run is judged at the same moment.
func New(source Source, now func() time.Time) *Directory {
	return &Directory{
		source: source, now: sync.OnceValue(now), groupAnswers: groupAnswers{setFor: map[*lookup.Users]*answerSet{}},
	}
}

// Reader is one data source's use of the directory. Its methods return an error if they cannot go on, and put
// all other problems in Findings. Their results must not be used until Findings.Err has been checked.
type Reader struct {
	*Directory
	Findings model.Findings
	// strict is set if a doubt will fail this read.
	strict bool
}

// NewReader starts a read. With strict, it takes no short cut that could hide a doubt.
func (d *Directory) NewReader(strict bool) *Reader { return &Reader{Directory: d, strict: strict} }

// Now is the time by which certificates and policies are judged.
func (d *Directory) Now() time.Time { return d.now() }

// cacheKey turns a sorted list into a map key.
func cacheKey[T ~string](list []T) string { return fmt.Sprintf("%q", list) }

func batches(ids []string, size int) [][]string { return slices.Collect(slices.Chunk(ids, size)) }

func sortedBy[T any](items []T, key func(T) string) []T {
	slices.SortFunc(items, func(a, b T) int { return strings.Compare(key(a), key(b)) })
	return items
}
