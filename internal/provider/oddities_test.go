package provider

import (
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	fake "terraform-provider-ispring/internal/ispringtest"
	"terraform-provider-ispring/internal/tfvalue"
)

// outcome is how a read ends.
type outcome int

const (
	clean   outcome = iota // no diagnostic
	noticed                // a warning, even under strict
	doubted                // a warning, and an error under strict
	failed                 // an error
)

// oddity is something odd about the sample company or its service, and what a read makes of it.
type oddity struct {
	quirks fake.Quirks
	edit   func(*fake.Account)
	// replace is pairs of old and new text in every reply.
	replace []string
	// missingPath answers 404, also under /api/v2.
	missingPath string

	// source defaults to ispring_users, which reads every status unless config gives some.
	source string
	config values

	outcome  outcome
	mentions []string
	// logins is whom ispring_users returns, and shown is parts of the state of any data source.
	logins string
	shown  []string
}

func (o oddity) check(t *testing.T) {
	t.Helper()
	account := fake.SampleCompany(today)
	if o.edit != nil {
		o.edit(&account)
	}
	server := serve(t, account, o.quirks)
	for _, prefix := range []string{"", "/api/v2"} {
		server.Inject(fake.Path(prefix+o.missingPath), fake.Status(http.StatusNotFound, ""))
	}
	if o.replace != nil {
		server.Inject(fake.Always, fake.Rewrite(strings.NewReplacer(o.replace...).Replace))
	}
	if o.source == "" {
		o.source = "ispring_users"
	}
	if _, isGiven := o.config["statuses"]; o.source == "ispring_users" && !isGiven {
		o.config = ofAnyStatus(o.config)
	}
	for _, strict := range []string{"false", ""} {
		t.Setenv("ISPRING_STRICT", strict)
		p := signedIn(t, newTestServer(), server)
		resp := p.read(o.source, o.config)
		got, fails := described(resp.Diagnostics), o.outcome == failed || (o.outcome == doubted && strict == "")
		if (got == "") != (o.outcome == clean) || strings.Contains(got, "ERROR") != fails {
			t.Fatalf("with strict %q, got the diagnostics %q", strict, got)
		}
		if o.outcome != clean {
			wantMentions(t, got, o.mentions...)
		}
		if strings.Contains(got, "Check that api_url") {
			t.Errorf("blames api_url: %s", got)
		}
		if fails {
			continue
		}
		state := p.state(o.source, resp)
		if logins, isUsers := state["logins"]; isUsers && strings.Join(tfvalue.Texts(logins), " ") != o.logins {
			t.Errorf("got %v, want %s", tfvalue.Texts(logins), o.logins)
		}
		for _, part := range o.shown {
			wantMentions(t, plainly(tftypes.NewValue(p.schemas.DataSourceSchemas[o.source].ValueType(), state)), part)
		}
	}
}

func ofAnyStatus(config values) values {
	all := values{"statuses": strs("any")}
	maps.Copy(all, config)
	return all
}

func checkAll(t *testing.T, oddities map[string]oddity) {
	t.Helper()
	for name, o := range oddities {
		t.Run(name, o.check)
	}
}

func fieldIs(code, value string) values {
	return values{"field_values": tftypes.NewValue(textMapType, values{code: str(value)})}
}

func mentions(words ...string) []string { return words }

// kirasResult returns her row in Security Basics, for a test to change.
func kirasResult(a *fake.Account) *fake.Result {
	return &a.Results[slices.IndexFunc(a.Results, func(r fake.Result) bool {
		return r.UserID == a.User("kira").ID && r.CourseID == fake.SecurityBasics
	})]
}

func TestOddFieldsAndRoles(t *testing.T) {
	titled := func(title string) func(*fake.Account) {
		return func(a *fake.Account) { a.User("liam").JobTitle = title }
	}
	holds := func(role string) func(*fake.Account) {
		return func(a *fake.Account) { a.User("liam").Roles = []fake.Role{{ID: "r", Type: role}} }
	}
	liam, administrators := fake.UserID(13), values{"role_types": strs("administrator")}
	checkAll(t, map[string]oddity{
		"misspelt code": {config: fieldIs("Employmnt", "staff"), outcome: failed, mentions: mentions("Employmnt")},
		"label": {
			config: fieldIs("Type of contract", "staff"), outcome: failed, mentions: mentions(`code, "Employment"`),
		},
		"the code that profiles do not use": {
			quirks: fake.Quirks{FieldCodeIsID: true}, config: fieldIs("custom0", "staff"),
			outcome: failed, mentions: mentions(`"Employment"`),
		},
		"real field that nobody has": {
			edit: func(a *fake.Account) { a.FieldInfos = []fake.FieldInfo{{Code: "BADGE"}} }, config: fieldIs("badge", "1"),
		},
		"no list of fields": {
			quirks: fake.Quirks{NoFieldList: true}, config: fieldIs("BADGE", "1"), outcome: doubted, mentions: mentions("BADGE"),
		},
		"label in field_names": {
			config:  values{"field_names": strs("Type of contract"), "role_types": strs("owner")},
			outcome: failed, mentions: mentions("on field_names", `"Employment"`),
		},

		"trailing space": {edit: titled("Pilot "), config: fieldIs("JOB_TITLE", "Pilot"), logins: "liam"},
		"no-break space": {edit: titled("Pilot\u00a0"), config: fieldIs("JOB_TITLE", " Pilot"), logins: "liam"},
		"another case": {
			edit: titled("pilot"), config: fieldIs("JOB_TITLE", "Pilot"), outcome: doubted, mentions: mentions(`"pilot"`, liam),
		},
		"zero-width space": {
			edit: titled("Pi\u200blot"), config: fieldIs("JOB_TITLE", "Pilot"), outcome: doubted, mentions: mentions(liam),
		},
		"stray byte in it": {
			edit: titled("Pi\xfflot"), config: fieldIs("JOB_TITLE", "Pilot"), outcome: doubted, mentions: mentions(liam),
		},
		"another case, but in another department": {
			edit: titled("pilot"), quirks: fake.Quirks{IgnoreFilters: true},
			config: values{"field_values": fieldIs("JOB_TITLE", "Pilot")["field_values"], "department_ids": strs(fake.Acme)},
		},

		"newer spelling of a role": {
			quirks: fake.Quirks{NewRoleNames: true}, edit: holds("administrator"), config: administrators, logins: "liam",
		},
		"older spelling of a role": {
			edit: holds("publisher"), config: values{"role_types": strs("course_authors", "owner")}, logins: "liam olivia",
		},
		"unknown role asked for": {
			config: values{"role_types": strs("admin")}, outcome: doubted, mentions: mentions(`"admin"`),
		},
		"unknown role held": {
			edit: holds("admins"), config: administrators, outcome: doubted, mentions: mentions(`"admins"`, liam),
		},

		"profile fields": {
			source: "ispring_profile_fields", quirks: fake.Quirks{FieldCodeIsID: true, Reverse: true},
			shown: mentions(`code=EMAIL label=Email type=email} ` +
				`{choices=[{name=staff value=Staff} {name=contractor value=Contractor}] ` +
				`code=Employment label=Type of contract type=string}`),
		},
	})
}

func TestOddTraining(t *testing.T) {
	const passers = "ann bruno chloe esi farid greta hugo ines kira maya"
	passed, kira := values{"passed_course_ids": strs(fake.SecurityBasics)}, fake.UserID(12)
	recently := values{"passed_course_ids": strs(fake.SecurityBasics), "passed_since": str("2026-05-01")}
	withoutKira := strings.Replace(passers, " kira", "", 1)
	content := func(contentType string, courseIDs ...string) func(*fake.Account) {
		return func(a *fake.Account) {
			a.Courses = append(a.Courses, fake.Course{ID: "x", Title: "Security Basics", Type: contentType,
				CourseIDs: courseIDs})
		}
	}
	track, passedX := content("LearningTrack", fake.SecurityBasics, fake.IncidentResponse),
		values{"passed_course_ids": strs("x")}
	const passedBoth = "ann bruno chloe esi farid greta hugo ines"

	checkAll(t, map[string]oddity{
		"track": {edit: track, config: passedX, logins: passedBoth},
		"track that has rows": {
			edit: track, quirks: fake.Quirks{TrackRows: true}, missingPath: "/learning_track/courses", config: passedX,
			logins: passedBoth,
		},
		"track ID rejected": {edit: track, quirks: fake.Quirks{RejectTrackIDs: true}, config: passedX, logins: passedBoth},
		"track with no list": {
			edit: track, missingPath: "/learning_track/courses", config: passedX, outcome: doubted, mentions: mentions("404"),
		},
		"track with no course": {
			edit: content("LearningTrack"), config: passedX, outcome: doubted, mentions: mentions("no courses"),
		},
		"quiz": {edit: content("Quiz"), config: passedX, outcome: doubted, mentions: mentions(`"Quiz"`)},
		"certificate of a quiz": {
			edit: content("Quiz"), config: values{"certified_course_ids": strs("x")}, outcome: doubted,
			mentions: mentions(`"Quiz"`),
		},
		"results of a quiz": {
			edit: content("Quiz"), source: "ispring_course_results", config: values{"course_ids": strs("x")},
			outcome: doubted, mentions: mentions(`"Quiz"`),
		},
		"misspelt type": {
			source: "ispring_courses", config: values{"types": strs("Courses")}, outcome: doubted,
			mentions: mentions(`"Courses"`),
		},
		"quiz of a course's title": {
			edit: content("Quiz"), source: "ispring_course",
			config: values{"title": str("Security Basics"), "type": str("quiz")},
			shown:  mentions("id=x"),
		},
		"title of another type": {
			source: "ispring_course", config: values{"title": str("Onboarding"), "type": str("Course")},
			outcome: failed, mentions: mentions("on type", "LearningTrack"),
		},

		"capitalised status": {quirks: fake.Quirks{CapitalisedStatuses: true}, config: passed, logins: passers},
		"exempt": {
			edit: func(a *fake.Account) { kirasResult(a).Status = "exempt" }, config: passed,
			outcome: doubted, mentions: mentions(`"exempt"`, kira), logins: withoutKira,
		},
		"attended, beside a pass": {
			edit: func(a *fake.Account) {
				a.Results = append(a.Results, fake.Result{UserID: kira, CourseID: fake.SecurityBasics, Status: "attended"})
			}, config: passed, logins: passers,
		},
		"pass with no date": {
			edit: func(a *fake.Account) { kirasResult(a).CompletedAt = "" }, config: recently,
			outcome: doubted, mentions: mentions("no completion date", kira),
		},
		"unreadable date that decides": {
			edit: func(a *fake.Account) { kirasResult(a).CompletedAt = "0000-00-00" }, config: recently,
			outcome: failed, mentions: mentions("0000-00-00", kira),
		},
		"result with no status": {
			replace: []string{"<completionStatus>failed</completionStatus>", ""}, config: passed,
			outcome: failed, mentions: mentions("completionStatus", fake.UserID(5)),
		},

		"status 5 rejected, and not needed": {
			quirks: fake.Quirks{RejectEndedStatus: true}, logins: "kira maya",
			config: values{"passed_course_ids": strs(fake.SecurityBasics), "department_ids": strs(fake.Sales)},
		},
		"status 5 rejected, and needed": {
			quirks: fake.Quirks{RejectEndedStatus: true}, config: passed,
			outcome: doubted, mentions: mentions(fake.UserID(7)), logins: strings.Replace(passers, " farid", "", 1),
		},
		"status 5 rejected, and shown as inactive": {
			quirks: fake.Quirks{RejectEndedStatus: true, NoUsersV2: true}, config: passed,
			outcome: doubted, mentions: mentions(fake.UserID(7)), logins: strings.Replace(passers, " farid", "", 1),
		},
		"status 5 rejected for all results": {
			quirks: fake.Quirks{RejectEndedStatus: true}, source: "ispring_course_results",
			config: values{"course_ids": strs(fake.SecurityBasics)}, outcome: doubted, mentions: mentions(fake.UserID(7)),
		},
	})
}

func TestOddCertificates(t *testing.T) {
	const holders = "ann bruno chloe dmitri farid greta hugo ines" // Esi's has expired.
	certified := values{"certified_course_ids": strs(fake.IncidentResponse)}
	checkAll(t, map[string]oddity{
		"flat": {
			quirks: fake.Quirks{Certificates: fake.FlatCertificate, OtherNames: true}, config: certified, logins: holders,
		},
		"wrapped":          {quirks: fake.Quirks{Certificates: fake.WrappedCertificate}, config: certified, logins: holders},
		"one enrolment ID": {quirks: fake.Quirks{SharedEnrollmentIDs: true}, config: certified, logins: holders},
		"expiry beside":    {quirks: fake.Quirks{Certificates: fake.ExpiryBeside}, config: certified, logins: holders},
		"validUntil": {
			quirks: fake.Quirks{Certificates: fake.ExpiryAsValidUntil}, config: certified,
			outcome: failed, mentions: mentions("<validUntil>", fake.UserID(6)),
		},
		"validUntil, in the list of certificates": {
			quirks: fake.Quirks{Certificates: fake.ExpiryAsValidUntil}, source: "ispring_certificates",
			config: values{"course_ids": strs(fake.IncidentResponse)}, outcome: failed, mentions: mentions("<validUntil>"),
		},
	})
}

func TestOddLists(t *testing.T) {
	const sales = "kira liam maya noah"
	inSales := values{"department_ids": strs(fake.Sales)}
	skipsSmart := fake.Quirks{FilterSkipsSmartGroups: true}
	checkAll(t, map[string]oddity{
		"token in paging": {quirks: fake.Quirks{PageToken: fake.TokenInPaging, PageCap: 2}, config: inSales, logins: sales},
		"misspelt token":  {quirks: fake.Quirks{PageToken: fake.MisspeltToken, PageCap: 2}, config: inSales, logins: sales},
		"unknown token": {
			quirks: fake.Quirks{PageToken: fake.UnknownToken}, source: "ispring_groups",
			edit:    func(a *fake.Account) { a.Groups = fake.Generate(0, 1001).Groups },
			outcome: doubted, mentions: mentions("bookmark", "GET /groups"),
		},

		"smart group skipped": {
			quirks: skipsSmart, config: values{"group_ids": strs(fake.Managers)}, logins: "ann kira olivia",
		},
		"smart group skipped beside another": {
			quirks: skipsSmart, config: values{"group_ids": strs(fake.Managers, fake.Ops)}, logins: "ann chloe kira olivia",
		},
		"smart group skipped, members withheld": {
			quirks: fake.Quirks{FilterSkipsSmartGroups: true, HideMembers: true},
			config: values{"group_ids": strs(fake.Managers)}, logins: "ann kira olivia",
		},
		"smart group known to nothing": {
			quirks: fake.Quirks{FilterSkipsSmartGroups: true, HideMembers: true, OmitSmartGroups: true},
			config: values{"group_ids": strs(fake.Managers)}, outcome: failed, mentions: mentions("has 3 members"),
		},
		"members whom the credentials cannot see": {
			quirks:  fake.Quirks{OmitSmartGroups: true, OnlyDepartment: fake.Sales},
			config:  values{"group_ids": strs(fake.Managers)},
			outcome: doubted, mentions: mentions(fake.UserID(1), fake.UserID(2)), logins: "kira",
		},

		"emails that differ only in case": {
			edit:   func(a *fake.Account) { a.User("jonas").Status = fake.Inactive },
			source: "ispring_user", config: values{"email": str("support@example.com")},
			outcome: doubted, mentions: mentions(fake.UserID(10)+`", status = "active"`,
				fake.UserID(11)+`", status = "inactive"`),
			shown:  mentions("login=ines"),
			quirks: fake.Quirks{FoldCase: true}, // So that the search finds both, and the doubt shows without strict too.
		},
		"stray byte in an email": {
			edit: func(a *fake.Account) { a.User("liam").Email = "li\xffam@example.com" }, config: inSales,
			outcome: noticed, mentions: mentions(fake.UserID(13)), logins: sales,
			shown: mentions("emails=[kira@example.com maya@example.com noah@example.com]"),
		},
		"stray byte in the email that is looked for": {
			edit:   func(a *fake.Account) { a.User("liam").Email = "li\xffm@example.com" },
			source: "ispring_user", config: values{"email": str("liam@example.com"),
				"ignore_missing": boolean(true)},
			outcome: doubted, mentions: mentions(fake.UserID(13)),
		},
	})
}

func TestOddValuesStopOnlyWhatTheyDecide(t *testing.T) {
	const sales = "kira liam maya noah"
	liam, inSales := fake.UserID(13), values{"department_ids": strs(fake.Sales)}
	neverLoggedIn := func(a *fake.Account) { a.User("liam").LastLogin = "0000-00-00" }
	oddScore := func(a *fake.Account) { r := kirasResult(a); r.Score, r.Progress = "87,5", "40%" }
	twoEmails := func(a *fake.Account) {
		u := a.User("liam")
		u.MoreFields = append(u.MoreFields, fake.Field{Name: "EMAIL", Value: "other@example.com"})
	}
	faridsStatus, everyoneSent := []string{"<status>5<", "<status>gone<"}, fake.Quirks{IgnoreFilters: true}
	activeIn := func(department string) values {
		return values{"department_ids": strs(department), "statuses": strs("active")}
	}

	checkAll(t, map[string]oddity{
		"last login, shown": {
			edit: neverLoggedIn, config: inSales, outcome: noticed, mentions: mentions("0000-00-00", liam),
			logins: sales, shown: mentions("last_login_date=null last_name=Byrne"),
		},
		"last login, not shown": {
			edit: neverLoggedIn, logins: sales,
			config: values{"department_ids": strs(fake.Sales), "include_profiles": boolean(false)},
		},
		"score, not shown": {
			edit: oddScore, logins: "kira maya",
			config: values{"department_ids": strs(fake.Sales), "passed_course_ids": strs(fake.SecurityBasics)},
		},
		"score, shown": {
			edit: oddScore, source: "ispring_course_results", config: values{"course_ids": strs(fake.SecurityBasics)},
			outcome: noticed, mentions: mentions("87,5", "40%", fake.UserID(12)),
			shown: mentions("passed=true progress=null score=null"),
		},
		"isSmart": {
			replace: []string{"<isSmart>1<", "<isSmart>yes<"}, source: "ispring_groups",
			outcome: noticed, mentions: mentions(fake.Managers), shown: mentions("name=Managers smart=null"),
		},
		"status in another department": {
			replace: faridsStatus, quirks: everyoneSent, config: activeIn(fake.Sales), logins: "kira liam noah",
		},
		"status that decides": {
			replace: faridsStatus, config: activeIn(fake.Platform), outcome: failed,
			mentions: mentions("on statuses", fake.UserID(7)),
		},
		"undocumented status": {
			edit: func(a *fake.Account) { a.User("liam").Status = 4 }, config: activeIn(fake.Sales),
			outcome: noticed, mentions: mentions(liam), logins: "kira noah",
		},
		"two emails in another department": {
			edit: twoEmails, quirks: everyoneSent, config: activeIn(fake.Acme), logins: "olivia",
		},
		"two emails of a selected user": {
			edit: twoEmails, config: inSales, outcome: failed, mentions: mentions("two different values", liam),
		},
		"groups in another shape, shown": {
			replace: []string{"<id>" + fake.OnCall + "</id>", "<groupId>x</groupId>"}, config: activeIn(fake.SalesSupport),
			outcome: noticed, mentions: mentions("<groupId>"), logins: "jonas",
			shown: mentions("group_ids=null id=" + fake.UserID(11)),
		},
	})
}

func TestStrictIsSilentOnCleanData(t *testing.T) {
	for name, quirks := range fake.Variants() {
		if !quirks.OnlyGetUser {
			t.Run(name, oddity{quirks: quirks, logins: "ann chloe", config: values{
				"department_ids": strs(fake.Engineering), "include_subdepartments": boolean(true),
				"group_ids": strs(fake.Managers, fake.Ops), "statuses": strs("active"), "role_types": strs("learner"),
				"field_values": fieldIs("employment", "staff")["field_values"], "field_names": strs("COUNTRY"),
				"passed_course_ids": strs(fake.SecurityBasics), "passed_since": str("2026-01-01"),
				"certified_course_ids": strs(fake.IncidentResponse),
			}}.check)
		}
	}
}
