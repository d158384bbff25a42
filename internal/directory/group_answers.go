package directory

import (
	"context"
	"slices"
	"sync"

	"terraform-provider-ispring/internal/lookup"
	"terraform-provider-ispring/internal/memo"
	"terraform-provider-ispring/internal/model"
	"terraform-provider-ispring/internal/selection"
)

// A group must be asked for its members after the users have arrived. Otherwise its answer would lack someone who was
// created in it between the two replies. This file shares answers among the reads for which they are new enough.

// groupAnswers has all that groups have said in a run.
type groupAnswers struct {
	mu sync.Mutex
	// arrived is every list of users so far.
	arrived []*lookup.Users
	sets    []*answerSet
	// setFor remembers the set that serves each list.
	setFor map[*lookup.Users]*answerSet
}

// answerSet holds answers that were all asked for after some users had arrived.
type answerSet struct {
	after    []*model.User
	afterIDs model.Set
	members  memo.Map[string, model.Membership]
	smart    memo.Value[selection.SmartMembers]
}

// mostRepeatedQuestions is about as many requests as it takes to read a large account.
const mostRepeatedQuestions = 10

// answersAfter returns answers that are newer than each of these users. groupCount is how many groups will be asked.
// If many reads each bring new users, it reads everyone first, so that the groups are asked only once more.
func (d *Directory) answersAfter(ctx context.Context, users *lookup.Users, groupCount int) (*answerSet, error) {
	isCheap := func(setCount int) bool { return setCount*groupCount < mostRepeatedQuestions }
	if set := d.groupAnswers.findOrStart(users, isCheap); set != nil {
		return set, nil
	}
	if _, err := d.loadEveryone(ctx); err != nil {
		return nil, err
	}
	return d.groupAnswers.findOrStart(users, func(int) bool { return true }), nil
}

func (g *groupAnswers) noteArrival(users *lookup.Users) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.arrived = append(g.arrived, users)
}

// findOrStart returns nil if no set is newer than all the users, and there are too many to start another.
func (g *groupAnswers) findOrStart(users *lookup.Users, mayStart func(setCount int) bool) *answerSet {
	g.mu.Lock()
	defer g.mu.Unlock()
	if set := g.oldestAfter(users); set != nil || !mayStart(len(g.sets)) {
		return set
	}
	set := &answerSet{after: slices.Clone(users.Items)}
	for _, list := range g.arrived {
		set.after = append(set.after, list.Items...)
	}
	set.afterIDs = model.IDsOf(set.after)
	g.sets = append(g.sets, set)
	return set
}

func (g *groupAnswers) oldestAfter(users *lookup.Users) *answerSet {
	if set, found := g.setFor[users]; found {
		return set
	}
	for _, set := range g.sets {
		if !slices.ContainsFunc(users.Items, func(u *model.User) bool { return !set.afterIDs[u.ID] }) {
			g.setFor[users] = set
			return set
		}
	}
	return nil
}

// membership is one shared request.
func (d *Directory) membership(ctx context.Context, answers *answerSet, groupID string) (model.Membership, error) {
	return answers.members.Get(ctx, groupID, func(ctx context.Context) (model.Membership, error) {
		return d.source.Membership(ctx, groupID)
	})
}
