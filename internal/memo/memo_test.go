package memo

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-ispring/internal/parallel"
)

// slowLoad counts its calls and returns the count after a minute.
func slowLoad(calls *int) func(context.Context) (int, error) {
	return func(ctx context.Context) (int, error) {
		*calls++
		select {
		case <-time.After(time.Minute):
			return *calls, nil
		case <-ctx.Done():
			return 0, ctx.Err()
		}
	}
}

func TestOverlappingAndLaterCallersShareOneCall(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var m Map[string, int]
		var calls int
		get := func() {
			if got, err := m.Get(t.Context(), "key", slowLoad(&calls)); got != 1 || err != nil {
				t.Errorf("Get = %d, %v; want the first call's result", got, err)
			}
		}
		for range 10 {
			go get()
		}
		time.Sleep(time.Hour)
		get()
	})
}

func TestFailureIsKept(t *testing.T) {
	var m Map[string, int]
	failure := errors.New("down")
	if _, err := m.Get(t.Context(), "key", func(context.Context) (int, error) { return 0, failure }); !errors.Is(err,
		failure) {
		t.Fatalf("first Get: %v", err)
	}
	if got, err := m.Get(t.Context(), "key", func(context.Context) (int, error) { return 7, nil }); got != 0 ||
		!errors.Is(err, failure) {
		t.Errorf("second Get = %d, %v", got, err)
	}
}

func TestCallOutlivesTheCallerWhoStartedIt(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var m Map[string, int]
		var calls int
		impatient, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		go func() {
			if _, err := m.Get(impatient, "key", slowLoad(&calls)); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("impatient caller: %v", err)
			}
		}()
		synctest.Wait()
		if got, err := m.Get(t.Context(), "key", slowLoad(&calls)); got != 1 || err != nil {
			t.Errorf("patient caller = %d, %v", got, err)
		}
	})
}

func TestCallEndsWhenNobodyWaits(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var m Map[string, int]
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		ended := false
		_, err := m.Get(ctx, "key", func(ctx context.Context) (int, error) {
			<-ctx.Done()
			ended = true
			return 0, ctx.Err()
		})
		synctest.Wait()
		if err == nil || !ended || m.Has("key") {
			t.Errorf("err = %v, ended = %t, kept = %t", err, ended, m.Has("key"))
		}
	})
}

func TestPanicReachesEveryCaller(t *testing.T) {
	var v Value[int]
	for range 2 {
		caught := parallel.Catch(func() { _, _ = v.Get(t.Context(), func(context.Context) (int, error) { panic("boom") }) })
		if caught == nil || caught.Message != "boom" {
			t.Errorf("got %v, want the panic", caught)
		}
	}
}
