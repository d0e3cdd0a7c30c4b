package heap

import (
	"math"
	"runtime/debug"
	"syscall"
)

// useHugePages asks for huge pages in the part of the heap that is used next. Go does not ask for them,
// and most distributions give them only on request.
//
// It allocates a slice, marks its pages and frees it. The mark stays on those addresses when the heap reuses them.
// The slice is never written, so it takes no real memory. Its pages are then given back to the system, so that Go
// knows that they hold zeros and does not clear them again.
func useHugePages(size uint64) {
	var system syscall.Sysinfo_t
	if syscall.Sysinfo(&system) != nil {
		return
	}
	// A request that the system refuses would end the process.
	quarterOfRAM := float64(system.Totalram) * float64(system.Unit) / 4
	size = min(size, uint64(quarterOfRAM), math.MaxInt/4)
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE) // loading works without it
	debug.FreeOSMemory()
}
