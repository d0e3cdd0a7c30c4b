package server_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/goleak"

	"offpage/schematic"
	"offpage/web/internal/webtest"
)

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // the second empties the pools
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// This test measures the heap and counts goroutines, so it must not run in parallel with others.
func TestManyClientsAndRapidSaves(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	const clients, neverReading, rounds, savesPerRound = 200, 40, 20, 50
	before := goleak.IgnoreCurrent()
	original := webtest.TwoSheets("PID-100")
	folder := webtest.TempFolder(t, "0.stp", original)
	srv := webtest.ServeFolder(t, folder)
	first := srv.SetReport().Version
	versions := make([]atomic.Value, clients-neverReading)
	for i := range clients {
		conn := srv.Dial(first)
		if i < len(versions) {
			go func() {
				for m := (webtest.Update{}); conn.ReadJSON(&m) == nil; {
					versions[i].Store(m.Version)
				}
			}()
		}
	}

	random := rand.New(rand.NewPCG(1, 2))
	files := map[string]string{folder + "/0.stp": "PID-100"} // each file's drawing
	anyFile := func() string { return fmt.Sprintf("%s/%d.stp", folder, random.IntN(8)) }
	var early uint64
	for round := range rounds {
		for i := range savesPerRound {
			file, other, number := anyFile(), anyFile(), fmt.Sprintf("D%dx%d", round, i)
			switch action := random.IntN(4); {
			case action == 0 && files[file] != "":
				webtest.Check(t, os.Remove(file))
				delete(files, file)
			case action == 1 && files[file] != "" && file != other:
				webtest.Check(t, os.Rename(file, other))
				files[other] = files[file]
				delete(files, file)
			default:
				webtest.WriteFile(t, file, strings.Replace(original, "PID-100", number, 1))
				files[file] = number
			}
			time.Sleep(time.Duration(random.IntN(3)) * time.Millisecond) // so that reloads fall among the saves
		}
		webtest.Eventually(t, "the server has the files as they are", func() bool {
			set := srv.Set()
			return len(set.Sheets) == 2*len(files) && len(set.Diagnostics) == 0 &&
				!slices.ContainsFunc(set.Sheets, func(s *schematic.Sheet) bool { return files[s.Source] != s.Drawing })
		})
		for _, s := range srv.Set().Sheets {
			srv.Get("/sheets/" + s.ID) // fills the caches
		}
		if round == 2 {
			early = liveHeap()
		}
	}
	webtest.Eventually(t, "every live client has the last state", func() bool {
		last := srv.SetReport().Version
		for i := range versions {
			if versions[i].Load() != last {
				return false
			}
		}
		return true
	})
	// Keeping each round's sheets and pages would take over 2 MB.
	if late := liveHeap(); late > early+1<<20 {
		t.Errorf("the heap grew from %d to %d bytes", early, late)
	}
	srv.Stop()
	goleak.VerifyNone(t, before)
}
