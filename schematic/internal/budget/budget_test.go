package budget

import (
	"math"
	"sync"
	"sync/atomic"
	"testing"
)

func TestTheLimitMayBeSpentAndNoMore(t *testing.T) {
	for _, tooMuch := range []int{1, math.MaxInt, -1} {
		b := New(10)
		if !b.Spend(4) || b.Left() != 6 || !b.Spend(6) || b.Exhausted() {
			t.Fatal("the whole limit could not be spent")
		}
		if b.Spend(tooMuch) || b.Spend(math.MaxInt) || b.Spend(0) || !b.Exhausted() {
			t.Errorf("spending went on after %d too many", tooMuch)
		}
	}
}

func TestRunningOutIsReportedOnce(t *testing.T) {
	b := New(1000)
	var granted, reports atomic.Int64
	var spenders sync.WaitGroup
	for range 8 {
		spenders.Go(func() {
			for range 500 {
				if b.SpendOrReport(1, func() { reports.Add(1) }) {
					granted.Add(1)
				}
			}
		})
	}
	spenders.Wait()
	if granted.Load() != 1000 || reports.Load() != 1 {
		t.Errorf("%d were granted, with %d reports", granted.Load(), reports.Load())
	}
}
