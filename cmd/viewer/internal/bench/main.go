//go:build linux

// Bench measures Offpage beside web-ifc, Open CASCADE, xmllint and mutool, on the same files in one run, and prints
// Markdown tables. Run it from the root of a clone, on a quiet machine:
//
//	npm ci --prefix .ci
//	apt-get install occt-draw libocct-draw-dev libxml2-utils mupdf-tools
//	go run ./cmd/viewer/internal/bench
//
// A peer that is not installed is left out. With OFFPAGE_CORPUS set, real files are measured too.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
)

type bench struct {
	folder, viewer string
	runs           int
}

func main() {
	runs := flag.Int("runs", 7, "how often to measure each figure; the median is printed")
	withGoBenchmarks := flag.Bool("rest", true, "also run the Go benchmarks of reloading, searching, comparing and the browser")
	onlyPDF := flag.Bool("pdf", false, "measure only the export of PDF sets")
	onlyFirstSheet := flag.Bool("first-sheet", false, "measure only how soon the first sheet is served")
	flag.Parse()
	folder, err := os.MkdirTemp("", "offpage-bench")
	if err == nil {
		err = bench{folder, filepath.Join(folder, "viewer"), max(*runs, 1)}.run(*onlyPDF, *onlyFirstSheet, *withGoBenchmarks)
		_ = os.RemoveAll(folder)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func (b bench) run(onlyPDF, onlyFirstSheet, withGoBenchmarks bool) error {
	if err := runGo("build", "-o", b.viewer, "./cmd/viewer"); err != nil {
		return err
	}
	cpu, _ := os.ReadFile("/proc/cpuinfo")
	model := regexp.MustCompile(`model name\s*: (.*)|$`).FindSubmatch(cpu)[1]
	fmt.Printf("%s, %d cores, %s; median of %d runs\n", model, runtime.NumCPU(), runtime.Version(), b.runs)
	if onlyPDF {
		return b.printPDF()
	}
	if onlyFirstSheet {
		return b.printFirstSheet()
	}
	// The exports go first, while this process is too small to count in their peak memory.
	if err := b.printScaling(); err != nil {
		return err
	}
	if err := b.printPDF(); err != nil {
		return err
	}
	if err := b.printSideBySide(); err != nil {
		return err
	}
	if err := b.printFirstSheet(); err != nil {
		return err
	}
	if err := b.printPeers(); err != nil || !withGoBenchmarks {
		return err
	}
	fmt.Println()
	return runGo("test", "-run", "^$", "-bench", "Viewer|Among[25]00|CompareTwoSets|TraceIn|Export$", "-benchtime", "10x", "-p", "1",
		"./schematic", "./schematic/qet", "./web/internal/server", "./web/browsertest")
}

// runGo runs the go command and passes its output on.
func runGo(args ...string) error {
	command := exec.Command("go", args...)
	command.Stdout, command.Stderr = os.Stdout, os.Stderr
	return command.Run()
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
