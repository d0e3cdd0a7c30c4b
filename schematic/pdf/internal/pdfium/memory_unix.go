//go:build unix

package pdfium

import "syscall"

// reserve returns MaxMemory bytes that are not in Go's heap, or nil. They cost nothing until they are touched, are never
// copied as an instance grows, and go back to the system as soon as it is closed.
func reserve() []byte {
	block, _ := syscall.Mmap(-1, 0, MaxMemory, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	return block
}

func release(block []byte) { _ = syscall.Munmap(block) } // it fails only for what was never mapped
