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
	// FilterSkipsSmartGroups makes a smart group in groups[] match nobody.
	FilterSkipsSmartGroups bool
	// RejectUnknownIDs answers 400 to a filter with an ID that does not exist.
	RejectUnknownIDs bool
	// RejectTrackIDs answers 400 to a request for the results of a learning track.
	RejectTrackIDs bool
	// RejectEndedStatus answers 400 to userStatuses[]=5.
	RejectEndedStatus bool
	// FoldCase makes logins[] and emails[] ignore case.
	FoldCase bool

	// OnlyGetUser answers 404 to everything but GET /user.
	OnlyGetUser bool
	// NoUsersV2 answers 404 to GET /users/v2, and leaves the paged GET /users.
	NoUsersV2 bool
	// NoUserV2 answers 404 to GET /user/v2.
	NoUserV2 bool
	// TracksNeedPrefix answers GET /learning_track/courses only under /api/v2.
	TracksNeedPrefix bool
	// NoFieldList answers 404 to GET /user/profile/fields.
	NoFieldList bool
	// OmitSmartGroups leaves smart groups out of profiles.
	OmitSmartGroups bool
	// HideMembers gives a group's size but not its members, as to a Course Author.
	HideMembers bool
	// OnlyDepartment shows only this department, those below it and their users, as to its administrator.
	OnlyDepartment string
	// ListsEveryDepartment makes OnlyDepartment hide only users.
	ListsEveryDepartment bool
	// TrackRows gives a learning track a result of its own for each user who has passed all its courses.
	TrackRows bool
	// HideEarlierRounds lists only a user's newest enrolment in each course, so a retake hides the last pass.
	HideEarlierRounds bool

	// OtherNames uses the second documented name of each item and date.
	OtherNames bool
	// NewRoleNames spells roles as the vendor's newer pages do, such as "account_administrators".
	NewRoleNames bool
	// FieldCodeIsID puts a custom field's code in <userFieldInfoId>, and something else in <name>.
	FieldCodeIsID bool
	// CapitalisedStatuses sends "Passed" for "passed".
	CapitalisedStatuses bool
	// Certificates says where in an enrolment its certificate sits.
	Certificates CertificateShape
	// SharedEnrollmentIDs gives all learners of a course the same enrolment ID.
	SharedEnrollmentIDs bool
	// FlatEnvelope puts the items of a page straight into <response>.
	FlatEnvelope bool
	// LowerCaseFields sends built-in field names as "login" and "country_id".
	LowerCaseFields bool
	// WordBooleans sends true and false instead of 1 and 0.
	WordBooleans bool
	// Reverse sends every list, nested ones too, back to front.
	Reverse bool
	// XMLAccessToken answers the token request with XML.
	XMLAccessToken bool

	// PageToken says how the next page is named.
	PageToken PageTokenShape
	// PageCap is the most rows on a page, whatever was asked for.
	PageCap int
	// OverlapPages repeats each page's last row at the top of the next.
	OverlapPages bool
	// Latency delays every reply.
	Latency time.Duration
}

// CertificateShape is a way of sending a certificate.
type CertificateShape int

// The shapes. The last is in no document.
const (
	NestedCertificate  CertificateShape = iota // in <certificate>
	FlatCertificate                            // directly in <enrollment>
	WrappedCertificate                         // in <certificates><certificate>
	ExpiryBeside                               // in <certificate>, with the expiry beside it
	ExpiryAsValidUntil                         // in <certificate>, with the expiry in <validUntil>
)

// PageTokenShape is a way of naming the next page.
type PageTokenShape int

// The shapes. The last is in no document.
const (
	PlainToken    PageTokenShape = iota // <nextPageToken>
	TokenInPaging                       // <paging><nextPageToken>, beside a total
	MisspeltToken                       // <nextPageToekn>
	UnknownToken                        // <bookmark>
)

// Variants names a service for each switch that the provider can work around.
// A read of active users must give the same result from all of them.
func Variants() map[string]Quirks {
	return map[string]Quirks{
		"as documented":            {},
		"filters as OR":            {FiltersAsOR: true},
		"sub-departments reached":  {ReachSubdepartments: true},
		"filters ignored":          {IgnoreFilters: true},
		"unknown IDs rejected":     {RejectUnknownIDs: true},
		"track IDs rejected":       {RejectTrackIDs: true},
		"status 5 rejected":        {RejectEndedStatus: true},
		"GET /user only":           {OnlyGetUser: true},
		"GET /user only, as OR":    {OnlyGetUser: true, FiltersAsOR: true, ReachSubdepartments: true, OtherNames: true},
		"no GET /users/v2":         {NoUsersV2: true, PageCap: 4},
		"no list of fields":        {NoFieldList: true},
		"smart groups omitted":     {OmitSmartGroups: true, FiltersAsOR: true},
		"smart groups skipped":     {FilterSkipsSmartGroups: true},
		"smart groups unknown":     {FilterSkipsSmartGroups: true, OmitSmartGroups: true},
		"tracks need a prefix":     {TracksNeedPrefix: true},
		"members hidden":           {HideMembers: true},
		"tracks have rows":         {TrackRows: true},
		"earlier rounds hidden":    {HideEarlierRounds: true},
		"other names and envelope": {OtherNames: true, FlatEnvelope: true, LowerCaseFields: true, WordBooleans: true},
		"newer spellings":          {NewRoleNames: true, CapitalisedStatuses: true, FieldCodeIsID: true},
		"flat certificates":        {Certificates: FlatCertificate, OtherNames: true, SharedEnrollmentIDs: true},
		"wrapped certificates":     {Certificates: WrappedCertificate},
		"expiry beside":            {Certificates: ExpiryBeside},
		"token in paging":          {PageToken: TokenInPaging, PageCap: 3},
		"misspelt token":           {PageToken: MisspeltToken, PageCap: 3},
		"reversed":                 {Reverse: true},
		"small, overlapping pages": {PageCap: 2, OverlapPages: true},
	}
}
