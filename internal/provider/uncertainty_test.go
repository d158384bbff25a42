package provider

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-ispring/internal/assert"
	fake "terraform-provider-ispring/internal/ispringtest"
)

// These tests show that what is uncertain never grants, and that it stops a read only where it decides.

// inSales is a policy whose members in the sample company are Kira, and Liam and Noah if it asks for no training.
func inSales(more values) values {
	config := values{"departments": strs("Sales"), "require_training": boolean(false), "allow_empty": boolean(true)}
	maps.Copy(config, more)
	return config
}

func blocksOf(t *testing.T, name string, each ...values) tftypes.Value {
	t.Helper()
	return newPlugin(t, newTestServer()).blocks(name, each...)
}

func needsBasics(t *testing.T) values {
	t.Helper()
	return inSales(values{"training": blocksOf(t, "training", values{"courses": strs("Security Basics")})})
}

func members(logins string) string {
	return "identities=[" + strings.TrimSpace(strings.ReplaceAll(logins+" ", " ", "@example.com ")) + "]"
}

const noMembers = "identities=[]"

func TestCertificatesWithOddDates(t *testing.T) {
	kira := fake.UserID(12)
	kiraHolds := func(issued string) func(*fake.Account) {
		return func(a *fake.Account) {
			a.Enrollments = []fake.Enrollment{
				{ID: "e", UserID: kira, CourseID: fake.IncidentResponse, CertificateID: "c", IssuedAt: issued},
			}
		}
	}
	certified := values{"certified_course_ids": strs(fake.IncidentResponse)}
	listed := values{"course_ids": strs(fake.IncidentResponse)}
	needsIt := inSales(values{"training": blocksOf(t, "training",
		values{"courses": strs("Incident Response"), "proof": str("certificate")})})

	checkAll(t, map[string]oddity{
		"no dates, in a policy": {
			edit: kiraHolds(""), source: policySource, config: needsIt,
			shown: mentions(noMembers, "code=not_trained detail=got a certificate for Incident Response with no date"),
		},
		"no dates, in a filter": {edit: kiraHolds(""), config: certified, outcome: doubted, mentions: mentions(kira)},
		"no dates, of someone left out anyway": {
			edit: kiraHolds(""), config: with(certified, "department_ids", strs(fake.Acme)),
		},
		"no dates, in the list": {
			edit: kiraHolds(""), source: "ispring_certificates", config: listed,
			outcome: doubted, mentions: mentions(kira), shown: mentions("valid=false"),
		},
		"only an issue date":        {edit: kiraHolds("2020-01-01"), config: certified, logins: "kira"},
		"issued ahead, in a filter": {edit: kiraHolds("2099-01-01"), config: certified},
		"issued ahead, in the list": {
			edit: kiraHolds("2099-01-01"), source: "ispring_certificates", config: listed, shown: mentions("valid=false"),
		},
	})
}

func TestPassDatedAheadCountsNowhere(t *testing.T) {
	ahead := func(a *fake.Account) { kirasResult(a).CompletedAt = "2099-01-01" }
	passed := values{"passed_course_ids": strs(fake.SecurityBasics), "department_ids": strs(fake.Sales)}
	checkAll(t, map[string]oddity{
		"filter":       {edit: ahead, config: passed, logins: "maya"},
		"passed_since": {edit: ahead, config: with(passed, "passed_since", str("2020-01-01")), logins: "maya"},
		"policy":       {edit: ahead, source: policySource, config: needsBasics(t), shown: mentions(noMembers)},
		"results": {
			edit: ahead, source: "ispring_course_results", config: values{"course_ids": strs(fake.SecurityBasics)},
			shown: mentions("passed=false progress=100 score=92.5 status=passed user_id=" + fake.UserID(12)),
		},
	})
}

func TestDepartmentsThatAreNotListed(t *testing.T) {
	liam := fake.UserID(13)
	lost := func(a *fake.Account) { a.User("liam").DepartmentID = "lost" }
	unlisted := func(id string) func(*fake.Account) {
		return func(a *fake.Account) {
			a.Departments = slices.DeleteFunc(a.Departments, func(d fake.Department) bool { return d.ID == id })
		}
	}
	allBut := func(department string) values {
		return values{"everyone": boolean(true), "require_training": boolean(false), "exclude_departments": strs(department)}
	}
	const outsideSales = "identities=[ann@example.com bruno@example.com chloe@example.com dmitri@example.com " +
		"esi@example.com greta@example.net olivia@example.com]"

	checkAll(t, map[string]oddity{
		"under an exclusion": {
			edit: lost, source: policySource, config: allBut("Sales"), outcome: noticed,
			mentions: mentions("on exclude_departments", liam), shown: mentions(outsideSales, "code=uncertain"),
		},
		"of someone refused anyway": {
			edit: lost, source: policySource, config: with(allBut("Sales"), "deny_users", strs("liam")),
			shown: mentions(outsideSales),
		},
		"the top one, only named as a parent": {
			edit: unlisted(fake.Acme), source: policySource, config: allBut("Sales"), shown: mentions(outsideSales),
		},
		"one in the middle, only named as a parent": {
			edit: unlisted(fake.Platform), source: policySource, config: allBut("Engineering"),
			outcome: doubted, mentions: mentions(fake.UserID(3), fake.UserID(4)),
			shown: mentions(members("kira liam noah olivia")),
		},
		"maybe below the audience": {
			edit: lost, source: policySource, config: inSales(values{"include_subdepartments": boolean(true)}),
			outcome: noticed, mentions: mentions("on departments", liam), shown: mentions(members("kira noah")),
		},
		"certainly not the audience": {
			edit: lost, source: policySource, config: inSales(nil), shown: mentions(members("kira noah")),
		},
		"maybe below a filter": {
			edit: lost, quirks: fake.Quirks{IgnoreFilters: true},
			config:  values{"department_ids": strs(fake.Sales), "include_subdepartments": boolean(true)},
			outcome: doubted, mentions: mentions("on department_ids", liam), logins: "jonas kira maya noah",
		},
	})
}

func TestGroupThatCountsMoreMembersThanItNames(t *testing.T) {
	// The group names Olivia, Ann and Liam, whose profile does not list it.
	short := []string{
		"<usersCount>2<", "<usersCount>4<", "<userIds><id>", "<userIds><id>" + fake.UserID(13) + "</id><id>",
	}
	whole := slices.Concat([]string{"<usersCount>2<", "<usersCount>3<"}, short[2:])
	noKira := func(a *fake.Account) { a.User("kira").GroupIDs = nil }
	excluding := inSales(values{"exclude_groups": strs("Managers")})
	checkAll(t, map[string]oddity{
		"excluded": {
			edit: noKira, replace: short, source: policySource, config: excluding, outcome: doubted,
			mentions: mentions("on exclude_groups", "has 4 members"), shown: mentions(members("kira noah")),
		},
		"excluded, and whole": {
			edit: noKira, replace: whole, source: policySource, config: excluding, shown: mentions(members("kira noah")),
		},
		"the audience": {
			edit: noKira, replace: short, source: policySource, config: inSales(values{"groups": strs("Managers")}),
			outcome: doubted, mentions: mentions("on groups"), shown: mentions(members("liam")),
		},
		"a filter": {
			edit: noKira, replace: short, config: values{"group_ids": strs(fake.Managers, fake.Ops)},
			outcome: doubted, mentions: mentions("on group_ids"), logins: "ann chloe liam olivia",
		},
	})
}

func TestUnknownStatusIsNoCertainLeaver(t *testing.T) {
	hasStatus2 := func(a *fake.Account) { a.User("kira").Status = 2 }
	checkAll(t, map[string]oddity{
		"a member": {
			edit: hasStatus2, source: policySource, config: needsBasics(t), outcome: noticed,
			mentions: mentions("Unknown user status", fake.UserID(12)),
			shown:    mentions(noMembers, "is not active (unknown)"),
		},
		"outside the audience": {
			edit: hasStatus2, source: policySource, config: inSales(values{"departments": strs("Acme")}),
			shown: mentions(members("olivia")),
		},
		"with a member's email": {
			edit:   func(a *fake.Account) { a.User("esi").Status, a.User("esi").Email = 2, "kira@example.com" },
			source: policySource, config: inSales(values{"allow_reused_identity": boolean(true)}),
			outcome: noticed, mentions: mentions(fake.UserID(6)), shown: mentions(members("liam noah"), "code=uncertain"),
		},
	})
}

func TestTrackHasOneAnswerWhicheverStatusesAreRead(t *testing.T) {
	// Ann and Bruno passed every course. Maya, who is inactive, has the only row for the track.
	edit := func(a *fake.Account) {
		a.Courses[2].CourseIDs = []string{fake.SecurityBasics, fake.IncidentResponse}
		a.Results[len(a.Results)-1] = fake.Result{UserID: a.User("maya").ID, CourseID: fake.Onboarding, Status: "passed"}
	}
	passed := values{"passed_course_ids": strs(fake.Onboarding)}
	needsTrack := values{
		"groups": strs("On-call"), "training": blocksOf(t, "training", values{"courses": strs("Onboarding")}),
		"allow_empty": boolean(true),
	}
	const reason = "passed every course of Onboarding, but has no result for the track itself"
	checkAll(t, map[string]oddity{
		"everyone":     {edit: edit, config: passed, logins: "maya"},
		"active users": {edit: edit, config: with(passed, "statuses", strs("active"))},
		"policy": {
			edit: edit, source: policySource, config: needsTrack,
			shown: mentions(noMembers, reason, "has not passed Onboarding"),
		},
		"policy, with no list of the track's courses": {
			edit: edit, missingPath: "/learning_track/courses", source: policySource, config: needsTrack,
			shown: mentions(noMembers),
		},
	})

	account := describableCompany()
	account.Results = append(account.Results, fake.Result{})
	edit(&account)
	p := withFixture(t, asFixture(t, account))
	state := p.state(policySource, p.read(policySource, needsTrack))
	wantMentions(t, "identities="+plainly(state["identities"])+plainly(state["denied"]), noMembers, reason)
}

func TestTrackCoursesUnderThePrefix(t *testing.T) {
	account := describableCompany()
	account.Courses = append(account.Courses, fake.Course{
		ID: "x", Type: "LearningTrack", CourseIDs: []string{fake.SecurityBasics},
	})
	server := serve(t, account, fake.Quirks{})
	server.Inject(fake.Path("/learning_track/courses"), fake.Status(http.StatusNotFound, ""))
	p := signedIn(t, newTestServer(), server)
	for _, track := range []string{fake.Onboarding, "x"} {
		resp := p.read("ispring_users", values{"passed_course_ids": strs(track), "group_ids": strs(fake.Ops)})
		wantMentions(t, described(resp.Diagnostics))
		wantMentions(t, plainly(p.state("ispring_users", resp)["logins"]), "[ann chloe]")
	}
	if tries := len(server.Requests("/learning_track")); tries != 1 {
		t.Errorf("the path that is missing was tried %d times", tries)
	}

	// An api_url that has the prefix does not get it twice.
	server.Inject(fake.Path("/api/v2/learning_track/courses"), fake.Status(http.StatusNotFound, ""))
	p = newPlugin(t, newTestServer())
	wantMentions(t, p.configure(with(settingsFor(server), "api_url", str(server.URL+"/api/v2")), false))
	wantMentions(t, described(p.read("ispring_users", values{"passed_course_ids": strs("x")}).Diagnostics), "404")
	if doubled := server.Requests("/api/v2/api"); len(doubled) > 0 {
		t.Errorf("got %s, want the prefix once", doubled[0].Path)
	}
}

func TestOddDomainsAndStatuses(t *testing.T) {
	emails := func(kira, liam, maya string) func(*fake.Account) {
		return func(a *fake.Account) {
			a.User("kira").Email, a.User("liam").Email, a.User("maya").Email = kira, liam, maya
		}
	}
	at := func(domains ...string) values { return inSales(values{"email_domains": strs(domains...)}) }
	checkAll(t, map[string]oddity{
		"international domain": {
			edit: emails("k@пример.рф", "l@xn--e1afmkfd.xn--p1ai", ""), source: policySource, config: at("ПРИМЕР.РФ"),
			shown: mentions("identities=[k@пример.рф l@xn--e1afmkfd.xn--p1ai]"),
		},
		"a former employee at a near domain": {
			edit: emails("k@acme.com", "", "m@acme.fr"), source: policySource, config: at("acme.com", "acme.de"),
			shown: mentions("identities=[k@acme.com]"),
		},
		"someone refused for a near domain alone": {
			edit: emails("k@acme.com", "l@acme.fr", ""), source: policySource, config: at("acme.com", "acme.de"),
			outcome: doubted, mentions: mentions("acme.fr"), shown: mentions("identities=[k@acme.com]"),
		},
		"waived is near failed": {
			source: policySource, shown: mentions(members("bruno")),
			config: values{"departments": strs("Platform"), "training": blocksOf(t, "training",
				values{"courses": strs("Security Basics"), "statuses": strs("passed", "waived")})},
		},
	})
}

func TestUsersNamedByEmail(t *testing.T) {
	rehired := func(a *fake.Account) { a.User("farid").Email = "liam@example.com" }
	config := with(needsBasics(t), "allow_reused_identity", boolean(true))
	excepted := with(config, "exception", blocksOf(t, "exception",
		values{"user": str("liam@example.com"), "until": str("2027-01-01"), "reason": str("r")}))
	denied := with(inSales(values{"deny_users": strs("liam@example.com")}), "allow_reused_identity", boolean(true))
	checkAll(t, map[string]oddity{
		"exception for a rehire": {
			edit: rehired, source: policySource, config: excepted, shown: mentions(members("kira liam")),
		},
		"denial of a rehire": {
			edit: rehired, source: policySource, config: denied, shown: mentions(members("kira noah")),
		},
		"denial of a blanked email": {
			edit: func(a *fake.Account) { a.User("liam").Email = "" }, source: policySource, config: denied,
			outcome: failed, mentions: mentions("on deny_users", "Use the user's ID", "always_remove"),
		},
	})
}

func TestPoliciesOfOneRunShareOneClockReading(t *testing.T) {
	now := today
	p := signedIn(t, NewServer("test", func() time.Time { return now }), serveSample(t))
	config := with(needsBasics(t), "exception", p.blocks("exception",
		values{"user": str("liam"), "until": str(today.Add(time.Second).Format(time.RFC3339)), "reason": str("r")}))
	for range 2 {
		got := "identities=" + plainly(p.state(policySource, p.read(policySource, config))["identities"])
		wantMentions(t, got, members("kira liam"))
		now = now.Add(time.Minute)
	}
}

func TestExclusionTakesTheGroupsWordAsWellAsTheProfiles(t *testing.T) {
	noOnCall := inSales(values{"exclude_groups": strs("On-call")})
	lacksGroups := []string{"<groups><id>" + fake.OnCall + "</id></groups>", ""} // Noah's profile, and others.
	checkAll(t, map[string]oddity{
		"a profile lacks its groups": {
			source: policySource, config: noOnCall, replace: lacksGroups, shown: mentions(members("liam")),
		},
		"the group cannot be asked": {
			source: policySource, config: noOnCall, missingPath: "/group/" + fake.OnCall, shown: mentions(members("liam")),
		},
		"the group gives only its size, and profiles fall short": {
			source: policySource, config: noOnCall, replace: lacksGroups, quirks: fake.Quirks{HideMembers: true},
			outcome: doubted, mentions: mentions("Could not confirm group members"),
		},
	})
}

func TestOptionalForConflictsWithOptional(t *testing.T) {
	p := withFixture(t, argumentsCompany)
	both := fmt.Sprintf(inEndDate(`"field": "Last"`), `"optional": true, "optional_for": {"Kind": "staff"},`)
	assert.Equal(t, p.result("access_policy", both, "members"), "Invalid Attribute Combination")
	misspelt := fmt.Sprintf(inEndDate(`"field": "Last"`), `"optional_for": {"Knid": "staff"},`)
	assert.Equal(t, p.result("access_policy", misspelt, "members"), "Unknown profile field")
}
