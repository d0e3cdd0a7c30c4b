// Package heap tunes the process's memory for a command that reads its input once and ends.
package heap

import (
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strings"
	"sync"
)

const (
	heapPerInputByte  = 4        // bytes of memory that loading takes for each byte of a file
	heapPerPDFByte    = 100      // and of a PDF, which is compressed
	assumedFolderSize = 32 << 20 // a folder's files are read in turn and reuse memory, so its true size matters little
	minHeapToTune     = 16 << 20
	minHeapToReserve  = 2 << 20
	reservedHeap      = 48 << 20

	// Little becomes garbage in the reading of a large file until its reader is done with the bytes. So the first
	// collection is put off until the heap has four times their size. A PDF makes garbage all along.
	loadGCPercent, pdfGCPercent = 300, 200

	// A reader that collects does so before the model is complete, so the heap must have more room to grow from there.
	defaultGCPercent, laterGCPercent = 100, 150
)

// TuneForLoad calls load, which must load the paths. Loading fills much new memory, and most of it is garbage afterwards.
// The first touch of new pages can take half of the time, so for a large input TuneForLoad asks for huge pages first.
// Afterwards it collects the garbage, unless a reader has, so that the rest of the command reuses those pages.
func TuneForLoad(paths []string, load func()) {
	var expected int64
	anyFolder, gcPercent := false, loadGCPercent
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			expected, anyFolder = expected+heapPerInputByte*assumedFolderSize, true
		} else if err == nil && strings.EqualFold(filepath.Ext(path), ".pdf") {
			expected, gcPercent = expected+heapPerPDFByte*info.Size(), pdfGCPercent
		} else if err == nil {
			expected += heapPerInputByte * info.Size()
		}
	}
	if expected < minHeapToTune {
		if expected >= minHeapToReserve && os.Getenv("GOGC") == "" {
			reserve()
		}
		load()
		return
	}
	useHugePages(uint64(expected))
	tuneGC, before := os.Getenv("GOGC") == "" && !anyFolder, forcedCollections()
	if tuneGC {
		debug.SetGCPercent(gcPercent)
	}
	load()
	gcPercent = laterGCPercent
	if forcedCollections() == before {
		gcPercent = defaultGCPercent
		runtime.GC()
	}
	if tuneGC {
		debug.SetGCPercent(gcPercent)
	}
}

// reserve lets a command with a small input run to its end in huge pages, and without a collection. It keeps a slice that
// is never written. That takes no real memory, but Go collects only when the heap has grown by as much again.
var reserve = sync.OnceValue(func() []byte {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	ballast := make([]byte, reservedHeap)
	useHugePages(reservedHeap)
	return ballast
})

func forcedCollections() uint64 {
	count := []metrics.Sample{{Name: "/gc/cycles/forced:gc-cycles"}}
	metrics.Read(count)
	return count[0].Value.Uint64()
}
