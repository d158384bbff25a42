package grants

import (
	"maps"

	"terraform-provider-ispring/internal/model"
)

// approvals settles the batches of one run, and gives out their codes.
type approvals struct {
	list List
	salt string
	// unmatched is those of the approved codes that no batch has had so far.
	approved, unmatched, spent model.Set
	waiting                    []Batch
}

func newApprovals(l List, last Memory) *approvals {
	approved := identitySet(l.Approve)
	return &approvals{
		list: l, salt: last.Salt, approved: approved, unmatched: maps.Clone(approved), spent: model.SetOf(last.SpentCodes),
	}
}

// Settlement is what becomes of one batch.
type Settlement struct {
	// Code is "" for a batch that was never over its limit.
	Code              string
	Waits, IsApproved bool
}

// remark follows the reason of each change that goes through, so that the plan shows why a hold has ended.
func (s Settlement) remark() string {
	if s.IsApproved {
		return "; approved with " + s.Code
	}
	return ""
}

// settle adds the batch to those that wait, unless it is approved or has always been within its limit.
func (a *approvals) settle(batch Batch) Settlement {
	isOver := isOverLimit(a.list.Limit(batch.Kind), len(batch.Changes))
	if batch.Code != "" { // Leavers alone need no approval once their limit is taken away.
		isOver = len(batch.Changes) > 0 && (batch.Kind != Leaver || a.list.MaxLeavers.Present)
	}
	if isOver && batch.Code == "" {
		batch.Code = a.list.newCode(batch, a.salt, a.spent)
		a.spent.Add(batch.Code)
	}
	delete(a.unmatched, batch.Code)

	isApproved := batch.Code != "" && a.approved[batch.Code]
	if isOver && !isApproved {
		a.waiting = append(a.waiting, batch)
	}
	return Settlement{Code: batch.Code, Waits: isOver && !isApproved, IsApproved: isApproved}
}

// spentCodes takes in the approvals that matched nothing. Such a one may be for a change that a plan showed and that
// was undone before the apply. Left in place, it must not pass the same change a month later.
func (a *approvals) spentCodes() []string {
	spent := maps.Clone(a.spent)
	for code := range a.unmatched {
		if codeEnding.MatchString(code) {
			spent.Add(code)
		}
	}
	return spent.Sorted()
}

// unmatchedCodes returns the approvals that look like this list's codes, and are for no batch.
func (a *approvals) unmatchedCodes() []string {
	var codes []string
	for _, code := range a.unmatched.Sorted() {
		if a.list.looksLikeOwnCode(code) {
			codes = append(codes, code)
		}
	}
	return codes
}
