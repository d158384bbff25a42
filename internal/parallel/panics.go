package parallel

import (
	"fmt"
	"runtime/debug"
)

// Panic is one that was caught, so that whoever waits for the goroutine can raise it again.
//
// It is not an error on purpose. Some callers go on without a list that failed, and a crash must never give a result.
type Panic struct {
	Message string
	// Stack is that of the goroutine in which it began.
	Stack string
}

// Catch calls f, and returns nil unless it panics.
func Catch(f func()) (caught *Panic) {
	defer func() {
		switch value := recover().(type) {
		case nil:
		case *Panic:
			caught = value
		default:
			caught = &Panic{fmt.Sprint(value), string(debug.Stack())}
		}
	}()
	f()
	return nil
}

// Raise panics again, unless p is nil.
func (p *Panic) Raise() {
	if p != nil {
		panic(p)
	}
}

func (p *Panic) String() string { return p.Message + "\n\n" + p.Stack }
