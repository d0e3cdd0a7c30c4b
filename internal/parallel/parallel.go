// Package parallel spreads independent work over the processors.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls work for 0 to n-1, in no particular order, and returns when all calls have returned.
// A panic in a call is raised again in the caller, where it can be recovered.
func For(n int, work func(i int)) {
	_ = UntilError(n, func(i int) error { // the error is always nil
		work(i)
		return nil
	})
}

// UntilError is like [For], for work that can fail. After an error or a panic it starts no more calls.
// It returns the first error.
func UntilError(n int, work func(i int) error) error {
	var next atomic.Int64
	var firstError atomic.Pointer[error]
	var firstPanic atomic.Pointer[any]
	run := func() {
		defer func() {
			if cause := recover(); cause != nil {
				firstPanic.CompareAndSwap(nil, new(cause))
			}
		}()
		for firstError.Load() == nil && firstPanic.Load() == nil {
			i := int(next.Add(1)) - 1
			if i >= n {
				return
			}
			if err := work(i); err != nil {
				firstError.CompareAndSwap(nil, new(err))
			}
		}
	}
	var workers sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		workers.Go(run)
	}
	run()
	workers.Wait()
	if cause := firstPanic.Load(); cause != nil {
		panic(*cause)
	}
	if err := firstError.Load(); err != nil {
		return *err
	}
	return nil
}
