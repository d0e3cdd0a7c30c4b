// Package heap tunes the process's memory for a command that reads its input once and ends.
package heap

import (
	"os"
	"runtime"
)

const (
	perInputByte = 4        // memory that loading takes
	folderBytes  = 32 << 20 // a guess at a folder's size; its files are read in turn and reuse memory
	worthwhile   = 16 << 20
)

// Load runs work that loads the paths, which fills much new memory and leaves most of it dead. Touching new pages
// can be half of that time, so it asks for large ones first, and afterwards frees the dead ones for what follows.
func Load(paths []string, work func()) {
	var expected int64
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			expected += perInputByte * folderBytes
		} else if err == nil {
			expected += perInputByte * info.Size()
		}
	}
	if expected >= worthwhile {
		useHugePages(uint64(expected))
		defer runtime.GC()
	}
	work()
}
