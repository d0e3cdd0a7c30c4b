// Package heap tunes the process's memory for a command that reads its input once and ends.
package heap

import (
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

const (
	heapPerInputByte  = 4        // bytes of memory that loading takes for each byte of a file
	heapPerPDFByte    = 100      // and of a PDF, which is compressed
	assumedFolderSize = 32 << 20 // a folder's files are read in turn and reuse memory, so its true size matters little
	minHeapToTune     = 16 << 20

	// Little becomes garbage early in the reading of a large file. One collection, at three times the file's size,
	// takes less time than Go's usual two, and comes when there is something to free.
	loadGCPercent = 200
)

// TuneForLoad calls load, which must load the paths. Loading fills much new memory, and most of it is garbage afterwards.
// The first touch of new pages can take half of the time, so for a large input TuneForLoad asks for huge pages first.
// Afterwards it collects the garbage, so that the rest of the command reuses those pages.
func TuneForLoad(paths []string, load func()) {
	var expected int64
	anyFolder := false
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			expected, anyFolder = expected+heapPerInputByte*assumedFolderSize, true
		} else if err == nil && strings.EqualFold(filepath.Ext(path), ".pdf") {
			expected += heapPerPDFByte * info.Size()
		} else if err == nil {
			expected += heapPerInputByte * info.Size()
		}
	}
	if expected >= minHeapToTune {
		useHugePages(uint64(expected))
		defer runtime.GC()
		if os.Getenv("GOGC") == "" && !anyFolder {
			defer debug.SetGCPercent(debug.SetGCPercent(loadGCPercent))
		}
	}
	load()
}
