package parallel

import (
	"errors"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestEachIndexIsWorkedOnOnce(t *testing.T) {
	calls := make([]int, 1000)
	For(len(calls), func(i int) { calls[i]++ })
	if slices.Min(calls) != 1 || slices.Max(calls) != 1 {
		t.Errorf("calls = %v", calls)
	}
}

func TestAnErrorStopsTheLoop(t *testing.T) {
	full := errors.New("the disk is full")
	var calls atomic.Int64
	err := UntilError(100_000, func(int) error {
		calls.Add(1)
		return full
	})
	if !errors.Is(err, full) || calls.Load() > int64(runtime.GOMAXPROCS(0)) {
		t.Errorf("%d calls gave %v", calls.Load(), err)
	}
}

func TestAPanicReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := recover(); cause != "out of ink" {
			t.Errorf("recovered %v", cause)
		}
	}()
	For(10, func(int) { panic("out of ink") })
}
