package parallel

import (
	"context"
	"errors"
	"testing"

	"terraform-provider-ispring/internal/assert"
)

func TestFirstFailureInTheListWinsAndCancelsOnlyThoseAfterIt(t *testing.T) {
	lastWasCancelled := make(chan struct{})
	err := Run(t.Context(),
		func(ctx context.Context) error {
			<-lastWasCancelled
			return errors.Join(errors.New("slow"), ctx.Err())
		},
		func(context.Context) error { return errors.New("fast") },
		func(ctx context.Context) error {
			<-ctx.Done()
			close(lastWasCancelled)
			return ctx.Err()
		})
	assert.Equal(t, err.Error(), "slow")
}

func TestMapKeepsTheOrderAndTellsNilFromEmpty(t *testing.T) {
	double := func(_ context.Context, n int) (int, error) { return 2 * n, nil }
	for _, c := range []struct{ inputs, want []int }{{nil, nil}, {[]int{}, []int{}}, {[]int{3, 1}, []int{6, 2}}} {
		got, err := Map(t.Context(), c.inputs, double)
		assert.Equal(t, err, nil)
		assert.Equal(t, got, c.want)
	}
}

func crash(context.Context) error { panic("boom") }

func TestPanicReachesTheCallerWithItsFirstStackAndBeforeAnyError(t *testing.T) {
	fail := func(context.Context) error { return errors.New("failed") }
	nested := func(ctx context.Context) error { return Run(ctx, crash) }
	caught := Catch(func() { _ = Run(t.Context(), fail, nested) })
	assert.Equal(t, caught.Message, "boom")
	assert.Contains(t, caught.Stack, "parallel.crash")
}
