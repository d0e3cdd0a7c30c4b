//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"time"

	"offpage/p21"
)

// printPeers prints how long p21 and other STEP readers take on each file, and how long a whole export takes.
func (b bench) printPeers() error {
	set, err := b.generateSet("-sheets 60")
	if err != nil {
		return err
	}
	seconds, megabytes, err := b.measureExport(set)
	if err != nil {
		return err
	}
	paths := []string{set}
	if corpus := os.Getenv("OFFPAGE_CORPUS"); corpus != "" {
		paths = append(paths, filepath.Join(corpus, "part21", "SurfaceFlasher.210"))
	}
	fmt.Print("\n| File | Pass | Time | MB/s |\n|---|---|---|---|\n")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		size := float64(len(data)) / 1e6
		row := func(pass string, times ...float64) {
			if len(times) == 0 {
				fmt.Printf("| %s, %.1f MB | %s | not installed, or it failed | |\n", filepath.Base(path), size, pass)
				return
			}
			fmt.Printf("| %s, %.1f MB | %s | %.0f ms | %.0f |\n", filepath.Base(path), size, pass, 1000*median(times), size/median(times))
		}
		row("`p21`: index and syntax check", b.timeParse(data, runtime.NumCPU())...)
		row("`p21` on one core", b.timeParse(data, 1)...)
		row("web-ifc: index", timesFrom(exec.Command("node", ".ci/web-ifc.mjs", path, strconv.Itoa(b.runs)))...)
		row("Open CASCADE: read", timeOpenCascade(path)...)
		if path == set {
			row(fmt.Sprintf("the whole `viewer export`, peak %.0f MB (%.1f× the file)", megabytes, megabytes/size), seconds)
		}
	}
	return nil
}

// timeParse returns the seconds that each run of p21.Parse takes, or nil if the file has errors.
func (b bench) timeParse(data []byte, cores int) []float64 {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
	var times []float64
	for range b.runs {
		runtime.GC()
		start := time.Now()
		if file, err := p21.Parse(data, p21.Options{}); err != nil || len(file.Errors) > 0 {
			return nil
		}
		times = append(times, time.Since(start).Seconds())
	}
	return times
}

// timeOpenCascade times how long Open CASCADE reads the file, without its start-up and without making shapes.
// It does so only once, since that takes seconds.
func timeOpenCascade(path string) []float64 {
	const script = `pload XSDRAW; xinit STEP; set t [clock microseconds]; xload $env(FILE); puts "\n[expr ([clock microseconds] - $t) / 1e6]"`
	command := exec.Command("occt-draw", "-b", "-c", script)
	command.Env = append(os.Environ(), "FILE="+path)
	return timesFrom(command)
}

// timesFrom returns the numbers that a peer prints on lines of their own.
func timesFrom(command *exec.Cmd) []float64 {
	output, err := command.Output()
	if err != nil {
		return nil
	}
	var times []float64
	for _, line := range regexp.MustCompile(`(?m)^\d+\.\d+$`).FindAll(output, -1) {
		seconds, _ := strconv.ParseFloat(string(line), 64)
		times = append(times, seconds)
	}
	return times
}
