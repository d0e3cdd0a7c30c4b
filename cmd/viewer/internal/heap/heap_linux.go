package heap

import (
	"runtime"
	"runtime/debug"
	"syscall"
)

// reserve is address space only: a page costs memory when it is first used.
const reserve = 512 << 20

// useHugePages asks for huge pages in the part of the heap that is used next. Go never asks itself, and most
// distributions give them only on request. The advice outlives the slice, whose addresses the heap reuses.
func useHugePages() {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	_ = syscall.Madvise(make([]byte, reserve), syscall.MADV_HUGEPAGE) // only advice
	runtime.GC()
}
