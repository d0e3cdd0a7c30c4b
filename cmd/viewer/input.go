package main

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"offpage/cmd/viewer/internal/heap"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/schematic"
	"offpage/schematic/load"
)

// inputFlags apply to every command.
type inputFlags struct {
	Encoding string   `placeholder:"NAME" help:"Read text in this code page, such as windows-1251 or shift_jis, instead of guessing."`
	NoInfer  bool     `help:"Make only the links that the files state."`
	MaxBytes byteSize `placeholder:"SIZE" help:"Refuse an input that is larger than this once decompressed (default 1GiB)."`

	ScreenDPI int `name:"screen-dpi" placeholder:"72|96" help:"Size QElectroTech's texts as on a Mac (72) or on other systems (96), instead of guessing."`
}

// AfterApply checks the flags. The flag parser calls it.
func (f *inputFlags) AfterApply() error {
	if f.ScreenDPI != 0 && (f.ScreenDPI < 50 || f.ScreenDPI > 400) {
		return fmt.Errorf("--screen-dpi %d is not between 50 and 400; give 72 for a Mac, or 96", f.ScreenDPI)
	}
	return load.CheckEncoding(f.Encoding)
}

func (f *inputFlags) options() load.Options {
	return load.Options{
		Encoding: f.Encoding, NoInfer: f.NoInfer, MaxBytes: int64(f.MaxBytes), ScreenDPI: float64(f.ScreenDPI), Stdin: os.Stdin, Observer: terminal.Spinner{},
	}
}

// load reads the paths once, for a command that then ends.
func (f *inputFlags) load(paths []string) (set *schematic.Set) {
	heap.TuneForLoad(paths, func() { set = load.Paths(paths, f.options()) })
	return set
}

// loadAndReport loads the paths and prints their diagnostics on standard error.
func (f *inputFlags) loadAndReport(paths ...string) *schematic.Set {
	set := f.load(paths)
	terminal.Diagnostics(os.Stderr, set.Diagnostics)
	return set
}

// byteSize is a flag such as 500MB or 2GiB.
type byteSize int64

// UnmarshalText reads a size. The flag parser calls it.
func (b *byteSize) UnmarshalText(text []byte) error {
	units := map[string]float64{
		"": 1, "b": 1, "kb": 1e3, "mb": 1e6, "gb": 1e9,
		"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30,
	}
	unit := strings.TrimLeft(string(text), "0123456789.")
	number, err := strconv.ParseFloat(string(text[:len(text)-len(unit)]), 64)
	size := number * units[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || size < 1 || size > math.MaxInt64/2 {
		return fmt.Errorf("%q is not a size such as 500MB or 2GiB", text)
	}
	*b = byteSize(size)
	return nil
}
