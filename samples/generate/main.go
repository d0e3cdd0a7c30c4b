// Generate writes the demo, or with -sheets a synthetic set of any size.
//
//	go run ./samples/generate -o samples                          the demo
//	go run ./samples/generate -sheets 60 -o big.stp               about 40 MB
//	go run ./samples/generate -sheets 60 -revision 1 -o next.stp  the same with a few edits
//	go run ./samples/generate -sheets 500 -symbols 20 -split -o folder
//	go run ./samples/generate -sheets 1 -segments 200000 -o dense.stp
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"offpage/samples/internal/demo"
	"offpage/samples/synthetic"
)

func main() {
	o := synthetic.Typical(0)
	flag.IntVar(&o.Sheets, "sheets", 0, "write a synthetic set of this many sheets, not the demo")
	flag.IntVar(&o.Symbols, "symbols", o.Symbols, "symbols on each sheet")
	flag.IntVar(&o.Connectors, "connectors", o.Connectors, "connector pairs between each sheet and the next")
	flag.IntVar(&o.Segments, "segments", 0, "loose line segments on each sheet")
	flag.IntVar(&o.Revision, "revision", 0, "0 for the first issue; any other has a few edits on every fifth sheet")
	split := flag.Bool("split", false, "write one file for each sheet, into the folder -o")
	out := flag.String("o", "", "the file to write; a folder for the demo and with -split")
	flag.Parse()
	if *out == "" || flag.NArg() > 0 || min(o.Sheets, o.Symbols, o.Connectors, o.Segments, o.Revision) < 0 {
		fmt.Fprintln(os.Stderr, "generate: give -o, no negative number and no other argument")
		flag.Usage()
		os.Exit(2)
	}
	if err := generate(*out, o, *split); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(1)
	}
}

func generate(out string, o synthetic.Options, split bool) error {
	files := map[string]func(io.Writer) error{}
	switch {
	case o.Sheets == 0:
		files = demo.Files()
	case split:
		for n := 1; n <= o.Sheets; n++ {
			files[fmt.Sprintf("sheet-%04d.stp", n)] = func(w io.Writer) error { return synthetic.WriteSheet(w, o, n) }
		}
	default:
		files[""] = func(w io.Writer) error { return synthetic.Write(w, o) }
	}
	for name, write := range files {
		if err := create(filepath.Join(out, name), write); err != nil {
			return err
		}
	}
	return nil
}

func create(path string, write func(io.Writer) error) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(write(f), f.Close())
}
