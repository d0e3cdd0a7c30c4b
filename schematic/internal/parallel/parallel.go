// Package parallel spreads independent work over the processors.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls work for 0 to n-1, in no particular order, and returns when all calls have.
// A panic in a call is raised again in the caller, where it can be recovered.
func For(n int, work func(i int)) {
	var next atomic.Int64
	var failure atomic.Pointer[any]
	run := func() {
		defer func() {
			if r := recover(); r != nil {
				failure.Store(&r)
			}
		}()
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			work(i)
		}
	}
	var wg sync.WaitGroup
	for range min(n, runtime.GOMAXPROCS(0)) - 1 {
		wg.Go(run)
	}
	run()
	wg.Wait()
	if r := failure.Load(); r != nil {
		panic(*r)
	}
}
