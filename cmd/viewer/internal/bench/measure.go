//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

type command struct {
	args        []string
	noHugePages bool
}

// result has the medians of a command's time and peak memory.
type result struct{ seconds, megabytes float64 }

// output is where a measured command may write. It is removed after each run.
func (b bench) output() string { return filepath.Join(b.folder, "out") }

// measure runs the commands in turn, again and again, so that a change in the machine's speed affects all alike.
func (b bench) measure(runs int, commands ...command) ([]result, error) {
	times, peaks := make([][]float64, len(commands)), make([][]float64, len(commands))
	for range runs {
		for i, c := range commands {
			r, err := c.run()
			if err == nil {
				err = os.RemoveAll(b.output())
			}
			if err != nil {
				return nil, err
			}
			times[i], peaks[i] = append(times[i], r.seconds), append(peaks[i], r.megabytes)
		}
	}
	results := make([]result, len(commands))
	for i := range results {
		results[i] = result{median(times[i]), median(peaks[i])}
	}
	return results, nil
}

func (c command) run() (result, error) {
	if c.noHugePages { // a child inherits this setting
		if err := unix.Prctl(unix.PR_SET_THP_DISABLE, 1, 0, 0, 0); err != nil {
			return result{}, err
		}
		defer func() { _ = unix.Prctl(unix.PR_SET_THP_DISABLE, 0, 0, 0, 0) }()
	}
	process := exec.Command(c.args[0], c.args[1:]...)
	start := time.Now()
	if output, err := process.CombinedOutput(); err != nil {
		return result{}, fmt.Errorf("%s: %w: %s", process, err, output)
	}
	return result{time.Since(start).Seconds(), float64(process.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) * 1024 / 1e6}, nil
}
