package heap

import (
	"math"
	"runtime"
	"runtime/debug"
	"syscall"
)

// useHugePages asks for huge pages in the part of the heap that is used next. Go never asks itself, and most
// distributions give them only on request. The advice outlives the slice, whose addresses the heap reuses,
// and a page costs memory only when it is first used.
func useHugePages(size uint64) {
	var system syscall.Sysinfo_t
	if syscall.Sysinfo(&system) != nil {
		return
	}
	// A request that the system refuses would end the process.
	share := float64(system.Totalram) * float64(system.Unit) / 4
	size = min(size, uint64(share), math.MaxInt/4)
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
