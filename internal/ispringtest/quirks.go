package ispringtest

import "time"

// Quirks has a switch for each thing that the vendor leaves open.
type Quirks struct {
	// FiltersAsOR combines departments[] and groups[] with OR instead of AND.
	FiltersAsOR bool
	// ReachSubdepartments makes departments[] match the departments below too.
	ReachSubdepartments bool
	// IgnoreFilters answers every list in full.
	IgnoreFilters bool
	// RejectUnknownIDs answers 400 to a filter with an ID that does not exist.
	RejectUnknownIDs bool
	// FoldCase makes logins[] and emails[] ignore case.
	FoldCase bool

	// OnlyGetUser answers 404 to everything but GET /user.
	OnlyGetUser bool
	// OmitSmartGroups leaves smart groups out of profiles.
	OmitSmartGroups bool
	// HideMembers gives a group's size but not its members, as to a Course Author.
	HideMembers bool

	// OtherNames uses the second documented name of each item and date.
	OtherNames bool
	// FlatEnvelope puts the items of a page straight into <response>.
	FlatEnvelope bool
	// LowerCaseFields sends built-in field names as "login" and "country_id".
	LowerCaseFields bool
	// WordBooleans sends true and false instead of 1 and 0.
	WordBooleans bool
	// Reverse sends every list, nested ones too, back to front.
	Reverse bool

	// PageCap is the most rows on a page, whatever was asked for.
	PageCap int
	// OverlapPages repeats each page's last row at the top of the next.
	OverlapPages bool
	// Latency delays every reply.
	Latency time.Duration
}

// Variants names one service for each way in which a read of users by ID may
// be answered. The result must be the same from all of them.
func Variants() map[string]Quirks {
	return map[string]Quirks{
		"as documented":            {},
		"filters as OR":            {FiltersAsOR: true},
		"sub-departments reached":  {ReachSubdepartments: true},
		"filters ignored":          {IgnoreFilters: true},
		"unknown IDs rejected":     {RejectUnknownIDs: true},
		"GET /user only":           {OnlyGetUser: true},
		"GET /user only, as OR":    {OnlyGetUser: true, FiltersAsOR: true, ReachSubdepartments: true, OtherNames: true},
		"smart groups omitted":     {OmitSmartGroups: true, FiltersAsOR: true},
		"other names and envelope": {OtherNames: true, FlatEnvelope: true, LowerCaseFields: true, WordBooleans: true},
		"reversed":                 {Reverse: true},
		"small, overlapping pages": {PageCap: 2, OverlapPages: true},
	}
}
