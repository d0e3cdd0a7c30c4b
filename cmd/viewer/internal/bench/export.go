//go:build linux

package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"

	"offpage/samples/synthetic"
)

// write makes a set in a new folder, as one file or as one for each sheet, and returns its path.
func (b bench) write(options synthetic.Options, split bool) (string, error) {
	folder, err := os.MkdirTemp(b.folder, "set")
	if err != nil {
		return "", err
	}
	if !split {
		path := filepath.Join(folder, "set.stp")
		return path, create(path, func(w io.Writer) error { return synthetic.Write(w, options) })
	}
	for n := 1; n <= options.Sheets && err == nil; n++ {
		err = create(filepath.Join(folder, fmt.Sprintf("%d.stp", n)), func(w io.Writer) error { return synthetic.WriteSheet(w, options, n) })
	}
	return folder, err
}

func create(path string, fill func(io.Writer) error) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return cmp.Or(fill(file), file.Sync(), file.Close())
}

// export measures `viewer export` into a new folder, from the start of the process to its end.
func (b bench) export(path string) (seconds, megabytes float64, err error) {
	var times, peaks []float64
	out := filepath.Join(b.folder, "out")
	for range b.runs {
		command := exec.Command(b.viewer, "export", path, "-o", out)
		start := time.Now()
		if output, err := command.CombinedOutput(); err != nil {
			return 0, 0, fmt.Errorf("export: %w: %s", err, output)
		}
		times = append(times, time.Since(start).Seconds())
		peaks = append(peaks, float64(command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
		if err := os.RemoveAll(out); err != nil {
			return 0, 0, err
		}
	}
	return median(times), median(peaks), nil
}

// scaling prints what ten times as much of each thing costs.
func (b bench) scaling() error {
	fmt.Print("\n| Export of ten times the | From | To | Time | Memory |\n|---|---|---|---|---|\n")
	for _, row := range []struct {
		what    string
		count   int
		options func(n int) synthetic.Options
	}{
		{"sheets", 60, synthetic.Typical},
		{"symbols", 1000, func(n int) synthetic.Options { return synthetic.Options{Sheets: 6, Symbols: n, Connectors: 4} }},
		{"connectors", 1000, func(n int) synthetic.Options { return synthetic.Options{Sheets: 6, Symbols: 10, Connectors: n} }},
		{"files", 50, synthetic.Typical},
	} {
		var seconds, megabytes [2]float64
		for i, n := range []int{row.count, 10 * row.count} {
			path, err := b.write(row.options(n), row.what == "files")
			if err == nil {
				seconds[i], megabytes[i], err = b.export(path)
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
