// Package heap tunes the process's memory for a command that reads its input once and ends.
package heap

import "runtime"

// Burst runs work that fills much new memory and leaves most of it dead. Touching new pages can be half of
// the time that loading takes, so it asks for large ones first, and afterwards frees the dead ones for what follows.
func Burst(work func()) {
	useHugePages()
	work()
	runtime.GC()
}
