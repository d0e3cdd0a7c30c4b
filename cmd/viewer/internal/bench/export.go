//go:build linux

package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// generateSet makes a set in a new folder with the generator's flags, and returns its path. It runs the generator
// as a process because Linux counts a parent's peak memory into its children's.
func (b bench) generateSet(flags string) (string, error) {
	folder, err := os.MkdirTemp(b.folder, "set")
	if err != nil {
		return "", err
	}
	path := filepath.Join(folder, "set.stp")
	defer syscall.Sync() // so that no export is timed while the set is being written back
	return path, runGo(append([]string{"run", "./samples/generate", "-o", path}, strings.Fields(flags)...)...)
}

// measureExport measures `viewer export` into a new folder, from the start of the process to its end.
func (b bench) measureExport(path string) (seconds, megabytes float64, err error) {
	results, err := b.measure(b.runs, b.exportCommand(path))
	if err != nil {
		return 0, 0, err
	}
	return results[0].seconds, results[0].megabytes, nil
}

func (b bench) exportCommand(path string) command {
	return command{args: []string{b.viewer, "export", path, "-o", b.output()}}
}

// printScaling prints how time and memory grow with ten times the sheets, symbols, connectors or files.
func (b bench) printScaling() error {
	fmt.Print("\n| Export of ten times the | From | To | Time | Memory |\n|---|---|---|---|---|\n")
	for _, row := range []struct {
		what, flags string
		count       int
	}{
		{"sheets", "-sheets %d", 60},
		{"symbols", "-sheets 6 -symbols %d", 1000},
		{"connectors", "-sheets 6 -symbols 10 -connectors %d", 300},
		{"files", "-split -sheets %d", 50},
	} {
		var seconds, megabytes [2]float64
		for i, n := range []int{row.count, 10 * row.count} {
			path, err := b.generateSet(fmt.Sprintf(row.flags, n))
			if err == nil {
				seconds[i], megabytes[i], err = b.measureExport(path)
			}
			if err = cmp.Or(err, os.RemoveAll(path)); err != nil {
				return err
			}
		}
		fmt.Printf("| %s (%d) | %.2f s, %.0f MB | %.2f s, %.0f MB | %.1f× | %.1f× |\n", row.what, row.count,
			seconds[0], megabytes[0], seconds[1], megabytes[1], seconds[1]/seconds[0], megabytes[1]/megabytes[0])
	}
	return nil
}
