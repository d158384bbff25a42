package lookup

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-ispring/internal/model"
)

// Tree is the departments and how they nest. It copes with loops, and with parents hidden from the caller.
type Tree struct {
	*Index[Department]
	// Plain is the departments as the source lists them.
	Plain    []model.Department
	parents  map[string]string
	children map[string][]string
	// placed holds the departments whose place is known: the top ones, and all below them.
	placed model.Set
	// unplaced is the listed departments that are below a gap, or in or below a loop.
	unplaced    []Department
	unplacedIDs model.Set
	// inLoop holds the departments that are their own ancestor. loops describes the loop of those and all below them.
	inLoop model.Set
	loops  map[string]string
}

// maxDepth bounds the departments in one path or loop, whose cost would otherwise grow with its square.
const maxDepth = 100

// NewTree works out how the departments nest.
func NewTree(flat model.List[model.Department]) (*Tree, error) {
	t := &Tree{
		Plain: flat.Items, parents: map[string]string{}, children: map[string][]string{},
		inLoop: model.Set{}, loops: map[string]string{},
	}
	byID := make(map[string]model.Department, len(flat.Items))
	for _, department := range flat.Items {
		byID[department.ID] = department
		if !department.ParentIsUnknown {
			t.parents[department.ID] = department.ParentID
			t.children[department.ParentID] = append(t.children[department.ParentID], department.ID)
		}
	}

	withPaths := model.List[Department]{Doubts: flat.Doubts}
	for _, id := range slices.Sorted(maps.Keys(byID)) {
		department := byID[id]
		path, loop := climbFrom(department, byID)
		if len(path) > maxDepth {
			return nil, model.Error("", "Departments nested too deeply", fmt.Sprintf(
				"The department %s has over %d departments above it, which is the limit. They may be in a loop. "+
					"Correct their parents in iSpring.", model.Label(department.Name, id), maxDepth-1))
		}
		if loop != nil {
			t.loops[department.ID] = describeLoop(loop)
			t.inLoop.Add(loop[0].ID)
		}
		withPaths.Items = append(withPaths.Items, Department{department, path})
	}
	t.Index = departmentType.index(withPaths)
	t.placed = t.WithDescendants(topIDs(byID, t.children))
	t.unplaced = slices.DeleteFunc(slices.Clone(t.Items), func(d Department) bool { return t.placed[d.ID] })
	t.unplacedIDs = model.Set{}
	for _, department := range t.unplaced {
		t.unplacedIDs.Add(department.ID)
	}
	return t, nil
}

// climbFrom follows a department's parents. It returns its path, or else the loop that they lead into.
// It gives up on a path that is longer than maxDepth.
func climbFrom(department model.Department, byID map[string]model.Department) (path []string, loop []model.Department) {
	var climbed []model.Department
	position := map[string]int{}
	for at, visible := department, true; visible && len(path) <= maxDepth; at, visible = byID[at.ParentID] {
		if start, seen := position[at.ID]; seen {
			return nil, climbed[start:]
		}
		position[at.ID] = len(climbed)
		climbed = append(climbed, at)
		path = append(path, at.Name)
	}
	slices.Reverse(path)
	return path, nil
}

const mostShownOfALoop = 5

// describeLoop starts at the least ID, so that one loop always has the same words.
func describeLoop(loop []model.Department) string {
	least := slices.MinFunc(loop, func(a, b model.Department) int { return strings.Compare(a.ID, b.ID) })
	start := slices.Index(loop, least)
	var labels []string
	for _, department := range slices.Concat(loop[start:], loop[:start+1]) {
		labels = append(labels, model.Label(department.Name, department.ID))
	}
	if len(loop) > mostShownOfALoop {
		return fmt.Sprintf("%s is below %s, in a loop of %d departments", labels[0], labels[1], len(loop))
	}
	return labels[0] + " is below " + strings.Join(labels[1:], ", which is below ")
}

// topIDs returns the departments that have no parent. If the list has none, the top may be one that is only named as
// a parent. Of several such, all but one are gaps in the tree, and nothing says which.
func topIDs(byID map[string]model.Department, children map[string][]string) []string {
	if tops := children[""]; len(tops) > 0 {
		return tops
	}
	unlisted := slices.DeleteFunc(slices.Collect(maps.Keys(children)), func(id string) bool {
		_, isListed := byID[id]
		return isListed
	})
	if len(unlisted) > 1 {
		return nil
	}
	return unlisted
}

// placedBeside returns the departments of which it is known whether they are below any of the roots. If all the roots
// are in one branch that is cut off from the top, that is also known of the rest of that branch.
func (t *Tree) placedBeside(roots []string) model.Set {
	if len(roots) == 0 || t.placed[roots[0]] || t.loops[roots[0]] != "" {
		return t.placed
	}
	highest := roots[0]
	for t.parents[highest] != "" {
		highest = t.parents[highest]
	}
	branch := t.WithDescendants([]string{highest})
	if len(branch.Missing(roots)) > 0 {
		return t.placed
	}
	maps.Copy(branch, t.placed)
	return branch
}

// MayBeIn returns the listed departments that are not known to be in the area, and may be.
func (t *Tree) MayBeIn(area model.DepartmentSet) []Department {
	return slices.DeleteFunc(
		slices.Clone(t.unplaced),
		func(d Department) bool { return area.IDs[d.ID] || area.Placed[d.ID] },
	)
}

// BelowStoppingAtLoops is the roots and all that is certainly below them. It does not go round a loop, since one of
// the parents in that is wrong.
func (t *Tree) BelowStoppingAtLoops(roots []string) model.DepartmentSet {
	return t.below(roots, t.inLoop)
}

// BelowThroughLoops returns the roots, which must exist, and everything below them. It goes round a loop, with a doubt.
func (t *Tree) BelowThroughLoops(
	argument string,
	roots []string,
	findings *model.Findings,
) (model.DepartmentSet, error) {
	for _, id := range roots {
		if t.inLoop[id] {
			findings.Add(model.LoopDoubt(argument, t.loops[id], "So each of them counts as below the others."))
		}
	}
	return t.below(roots, nil), t.RequireIDs(argument, roots)
}

func (t *Tree) below(roots []string, avoided model.Set) model.DepartmentSet {
	return model.DepartmentSet{
		IDs: t.descend(roots, avoided), Placed: t.placedBeside(roots), Unplaced: t.unplacedIDs, Loops: t.loops,
	}
}

// WithDescendants returns the roots and everything below them.
func (t *Tree) WithDescendants(roots []string) model.Set { return t.descend(roots, nil) }

// descend is like WithDescendants, but does not go down into the avoided departments.
func (t *Tree) descend(roots []string, avoided model.Set) model.Set {
	reached := model.Set{}
	for queue := slices.Clone(roots); len(queue) > 0; queue = queue[1:] {
		if id := queue[0]; !reached[id] {
			reached[id] = true
			queue = append(queue, avoided.Missing(t.children[id])...)
		}
	}
	return reached
}

// IsPlaced reports whether the department's whole path is known.
func (t *Tree) IsPlaced(id string) bool { return t.placed[id] }

// IsInLoop reports whether the department is its own ancestor.
func (t *Tree) IsInLoop(id string) bool { return t.inLoop[id] }

// LoopAbove describes the loop that the department is in or below.
func (t *Tree) LoopAbove(id string) (loop string, found bool) {
	loop, found = t.loops[id]
	return loop, found
}

// IsTop reports whether the department is listed as having no parent.
func (t *Tree) IsTop(id string) bool { return slices.Contains(t.children[""], id) }
