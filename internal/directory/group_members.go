package directory

import (
	"context"
	"errors"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/parallel"
	"terraform-provider-ispring/internal/selection"
)

// memberQuestion says why groups are asked for their members.
type memberQuestion struct {
	argument string
	// decides makes it an error, and not a doubt, if these credentials may not ask and profiles cannot tell.
	decides bool
}

// askGroups returns what is needed to tell of each of these users whether they are in each of the groups.
func (r *Reader) askGroups(
	ctx context.Context, question memberQuestion, groupIDs []string, users *lookup.Users,
) ([]model.GroupMembers, error) {
	if len(groupIDs) == 0 {
		return nil, nil
	}
	answers, err := r.answersAfter(ctx, users, len(groupIDs))
	if err != nil {
		return nil, err
	}
	return parallel.Map(ctx, groupIDs, func(ctx context.Context, id string) (model.GroupMembers, error) {
		return r.askGroup(ctx, question, id, answers)
	})
}

// askGroup turns to the profiles of the whole account if the group will not name all its members.
func (r *Reader) askGroup(
	ctx context.Context, question memberQuestion, groupID string, answers *answerSet,
) (model.GroupMembers, error) {
	membership, refusal := r.membership(ctx, answers, groupID)
	if selection.NamesEveryMember(model.FetchedOf(membership, refusal)) {
		return model.GroupMembers{GroupID: groupID, Members: model.SetOf(membership.UserIDs), IsWhole: true}, nil
	}
	if refusal != nil && !errors.Is(refusal, model.ErrUnavailable) {
		return model.GroupMembers{}, r.explainRejectedGroup(ctx, question.argument, groupID, refusal)
	}
	everyone, err := r.loadEveryone(ctx)
	if err != nil {
		return model.GroupMembers{}, err
	}
	if refusal == nil {
		return selection.PartlyNamedMembers(question.argument, membership, everyone), nil
	}
	group := selection.UnaskedMembers(question.argument, groupID, r.mayBeSmart(ctx, groupID), everyone)
	if group.Unknown != nil && question.decides && errors.Is(refusal, model.ErrForbidden) {
		return group, refusal
	}
	return group, nil
}

// mayBeSmart is false only for a group that is known to be an ordinary one.
func (d *Directory) mayBeSmart(ctx context.Context, groupID string) bool {
	groups, err := d.loadGroups(ctx)
	if err != nil {
		return true
	}
	group, found := groups.WithID(groupID)
	return !found || group.MayBeSmart()
}

// smartMembers finds out which smart groups these users are in, where their profiles may not say.
func (d *Directory) smartMembers(ctx context.Context, users *lookup.Users) (selection.SmartMembers, error) {
	var profilesTellAll selection.SmartMembers
	groups, err := d.loadGroups(ctx)
	switch {
	case model.IsNotOffered(err):
		return profilesTellAll, nil // The profiles are all that there is to go by.
	case err != nil:
		return profilesTellAll, err
	case len(groups.PossiblySmartIDs)+len(groups.Doubts) == 0, d.profilesListSmartGroups.Load():
		return profilesTellAll, nil
	case !users.IsWholeAccount && groups.AreSmartInProfiles(users.Items): // The whole account is tried once, below.
		d.profilesListSmartGroups.Store(true)
		return profilesTellAll, nil
	}
	answers, err := d.answersAfter(ctx, users, len(groups.PossiblySmartIDs))
	if err != nil {
		return profilesTellAll, err
	}
	return answers.smart.Get(ctx, func(ctx context.Context) (selection.SmartMembers, error) {
		return d.askSmartGroups(ctx, groups, answers)
	})
}

// askSmartGroups asks none if any profile lists a smart group, since profiles are then taken to list them all.
func (d *Directory) askSmartGroups(
	ctx context.Context, groups *lookup.Groups, answers *answerSet,
) (selection.SmartMembers, error) {
	var profilesTellAll selection.SmartMembers
	if groups.AreSmartInProfiles(answers.after) {
		d.profilesListSmartGroups.Store(true)
		return profilesTellAll, nil
	}
	if len(groups.Doubts) > 0 {
		return profilesTellAll, errors.New("the list of groups may be incomplete")
	}
	ask := func(ctx context.Context, id string) (model.Fetched[model.Membership], error) {
		membership, err := d.membership(ctx, answers, id)
		if errors.Is(err, model.ErrUnavailable) || errors.Is(err, model.ErrRejected) {
			return model.FetchedOf(membership, err), nil // A refusal concerns only this group.
		}
		return model.FetchedOf(membership, err), err
	}
	each, err := parallel.Map(ctx, groups.PossiblySmartIDs, ask)
	if err != nil {
		return profilesTellAll, err
	}
	smart := selection.NewSmartMembers(groups, each)
	if smart.IsWhole() {
		return smart, nil
	}
	// The profile of someone who was not read may yet show that profiles list smart groups.
	everyone, err := d.loadEveryone(ctx)
	if err != nil || groups.AreSmartInProfiles(everyone.Items) {
		return profilesTellAll, err
	}
	return smart, nil
}
