package directory

import (
	"context"

	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// usersFetch has the steps of a read of users. Each fills its own part of the account, or does nothing if the query
// does not need that part.
type usersFetch struct {
	reader  *Reader
	query   selection.Query
	account *selection.Account
}

func (f usersFetch) departmentsAndGroupsByName(ctx context.Context) (err error) {
	places := Places{f.query.Departments, f.query.Groups, f.query.IncludeSubdepartments}
	f.account.ByName, err = f.reader.AudienceIn(ctx, places, "")
	return err
}

func (f usersFetch) excludedDepartments(ctx context.Context) (err error) {
	f.account.Excluded.Departments, err = f.reader.excludedDepartments(ctx, f.query.Exclude)
	return err
}

// excludedGroupsExist starts on the list of groups without waiting for the users.
func (f usersFetch) excludedGroupsExist(ctx context.Context) error {
	_, err := f.reader.findGroups(ctx, "exclude_groups", f.query.Exclude.Groups)
	return err
}

func (f usersFetch) excludedMembers(ctx context.Context) (err error) {
	f.account.Excluded.Groups, err = f.reader.excludedMembers(ctx, f.query.Exclude, f.account.Candidates)
	return err
}

func (f usersFetch) everyoneToFindNamedUsers(ctx context.Context) (err error) {
	if f.query.Named.HasEntries() {
		f.account.Everyone, err = f.reader.loadEveryone(ctx)
	}
	return err
}

func (f usersFetch) candidates(ctx context.Context) (err error) {
	if f.query.MatchesNobody() {
		f.account.Candidates = nobody
		return nil
	}
	f.account.Candidates, f.account.ByID, err = f.reader.usersByID(ctx, f.query.Filter)
	if err != nil {
		return err
	}
	return f.exactStatuses(ctx)
}

func (f usersFetch) exactStatuses(ctx context.Context) (err error) {
	if f.query.NeedsExactStatuses(f.account.Candidates) {
		f.account.Candidates, err = f.reader.withExactStatuses(ctx, f.account.Candidates)
	}
	return err
}

func (f usersFetch) fields(ctx context.Context) (err error) {
	f.account.Fields, err = f.reader.FieldFacts(ctx, f.query.FieldNeeds(), f.account.Candidates.Items)
	return err
}

// view is not needed once someone has been seen in each department that the query asks for.
func (f usersFetch) view(ctx context.Context) (err error) {
	ids, users := f.query.DepartmentIDs, f.account.Candidates
	if ids == nil || len(users.DepartmentsWithNobody(ids)) > 0 {
		f.account.View, err = f.reader.View(ctx, users)
	}
	return err
}

// Results are asked for by the users' statuses. So they wait for the users, unless all must be active.
func (f usersFetch) passesOfAnyStatus(ctx context.Context) error {
	if f.query.OnlyActive() || f.query.PassedCourseIDs == nil {
		return nil
	}
	return f.passes(ctx, f.query.StatusesAmong(f.account.Candidates, f.account.ByID))
}

func (f usersFetch) passesOfActiveUsers(ctx context.Context) error {
	if !f.query.OnlyActive() || f.query.MatchesNobody() {
		return nil
	}
	return f.passes(ctx, []model.Status{model.Active})
}

func (f usersFetch) passes(ctx context.Context, statuses []model.Status) (err error) {
	request := transcriptRequest{argument: "passed_course_ids", statuses: statuses, expandTracks: true}
	f.account.Passes, err = f.reader.readTranscripts(ctx, request, f.query.PassedCourseIDs)
	return err
}

func (f usersFetch) certificates(ctx context.Context) (err error) {
	if !f.query.MatchesNobody() {
		request := transcriptRequest{argument: "certified_course_ids", certificates: true}
		f.account.Certificates, err = f.reader.readTranscripts(ctx, request, f.query.CertifiedCourseIDs)
	}
	return err
}

// The steps below fetch what only outputs need. They keep a failure for select, which knows whether it matters.

func (f usersFetch) listOfGroups(ctx context.Context) error {
	if f.query.ShowsUsers() && !f.query.MatchesNobody() {
		f.account.Groups.List = model.FetchedOf(f.reader.loadGroups(ctx))
	}
	return ctx.Err()
}

func (f usersFetch) smartMembers(ctx context.Context) error {
	if f.query.ShowsUsers() && len(f.account.Candidates.Items) > 0 {
		f.account.Groups.Smart = model.FetchedOf(f.reader.smartMembers(ctx, f.account.Candidates))
	}
	return ctx.Err()
}

func (f usersFetch) tree(ctx context.Context) error {
	if f.query.KeyBy != "" && !f.query.MatchesNobody() {
		f.account.Organisation.Tree = model.FetchedOf(f.reader.loadTree(ctx))
	}
	return ctx.Err()
}

// managers comes after the candidates, because a run's first request for users goes alone.
func (f usersFetch) managers(ctx context.Context) (err error) {
	if f.query.KeyBy != "" {
		f.account.Organisation.Everyone = model.FetchedOf(f.reader.loadEveryone(ctx))
		f.account.Organisation.Managers, err = f.reader.loadManagers(ctx)
	}
	return err
}
