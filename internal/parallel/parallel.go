// Package parallel makes calls side by side, with the outcome that they would have one after another.
package parallel

import (
	"cmp"
	"context"
	"sync"
)

// Task is one of several calls.
type Task = func(context.Context) error

// Run starts all tasks at once, and waits for them. It returns the error of the first one in the list that fails, and
// not of the fastest, so that the same mistakes always give the same message. A failure cancels the tasks after it.
// A panic in a task is raised in the caller.
func Run(ctx context.Context, tasks ...Task) error {
	contexts, cancels := make([]context.Context, len(tasks)), make([]context.CancelFunc, len(tasks))
	for i := range tasks {
		contexts[i], cancels[i] = context.WithCancel(ctx)
	}
	errs, panics := make([]error, len(tasks)), make([]*Panic, len(tasks))
	var running sync.WaitGroup
	for i, task := range tasks {
		running.Go(func() {
			defer cancels[i]()
			panics[i] = Catch(func() { errs[i] = task(contexts[i]) })
			if errs[i] != nil || panics[i] != nil {
				for _, cancel := range cancels[i:] {
					cancel()
				}
			}
		})
	}
	running.Wait()
	cmp.Or(panics...).Raise()
	return cmp.Or(errs...)
}

// Into makes a task of a call that has a result.
func Into[Out any](result *Out, call func(context.Context) (Out, error)) Task {
	return func(ctx context.Context) (err error) {
		*result, err = call(ctx)
		return err
	}
}

// Map is Run with one task for each input. Nil inputs give nil outputs.
func Map[In, Out any](ctx context.Context, inputs []In, call func(context.Context, In) (Out, error)) ([]Out, error) {
	if inputs == nil {
		return nil, nil
	}
	outputs, tasks := make([]Out, len(inputs)), make([]Task, len(inputs))
	for i, input := range inputs {
		tasks[i] = func(ctx context.Context) (err error) {
			outputs[i], err = call(ctx, input)
			return err
		}
	}
	return outputs, Run(ctx, tasks...)
}
