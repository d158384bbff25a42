package resources

import (
	"context"

	"terraform-provider-ispring/internal/grants"
	"terraform-provider-ispring/internal/memo"
	"terraform-provider-ispring/internal/policy"
)

// A list's refresh and its plan mostly get the same strings, so each is unpacked once. Do not change the results.
var (
	unpackDecision = onceForEachText(policy.UnpackDecision)
	unpackMemory   = onceForEachText(grants.UnpackMemory)
)

func onceForEachText[T any](unpack func(string) (T, error)) func(string) (T, error) {
	var unpacked memo.Map[string, T]
	return func(text string) (T, error) {
		return unpacked.Get(context.Background(), text, func(context.Context) (T, error) { return unpack(text) })
	}
}
