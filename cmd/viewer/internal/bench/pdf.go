//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"offpage/internal/pdftest"
)

// printPDF prints how the export of a PDF set grows with its pages, and how it compares with mutool's.
func (b bench) printPDF() error {
	var paths []string
	for _, pages := range []int{30, 300} {
		path := filepath.Join(b.folder, fmt.Sprintf("%d-pages.pdf", pages))
		if err := os.WriteFile(path, pdftest.Set(pages), 0o666); err != nil {
			return err
		}
		paths = append(paths, path)
	}
	if _, err := b.measure(1, b.exportCommand(paths[0])); err != nil { // this fills the engine's cache
		return err
	}
	r, err := b.measure(b.runs, b.exportCommand(paths[0]), b.exportCommand(paths[1]))
	if err != nil {
		return err
	}
	fmt.Printf("\nTen times the PDF pages, from 30: %.1f× the time and %.1f× the memory\n", r[1].seconds/r[0].seconds, r[1].megabytes/r[0].megabytes)
	if _, err := exec.LookPath("mutool"); err != nil {
		fmt.Println("mutool is not installed")
		return nil
	}
	if corpus := os.Getenv("OFFPAGE_CORPUS"); corpus != "" {
		for _, name := range []string{"eplan-lighting", "eplan-print-ekn", "qet-industrial", "orcad-parallella", "kicad-duet2-1.06", "acade-candy"} {
			paths = append(paths, filepath.Join(corpus, "pdf", name+".pdf"))
		}
	}
	fmt.Print("\n| PDF as SVG | `viewer export` | Peak memory | `mutool draw` | Ratio |\n|---|---|---|---|---|\n")
	for _, path := range paths {
		peer := command{args: []string{"mutool", "draw", "-q", "-F", "svg", "-o", filepath.Join(b.folder, "page-%d.svg"), path}}
		r, err := b.measure(b.runs, b.exportCommand(path), peer)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.0f ms | %.0f MB | %.0f ms | %.2f× |\n", filepath.Base(path), 1000*r[0].seconds, r[0].megabytes, 1000*r[1].seconds, r[0].seconds/r[1].seconds)
	}
	return nil
}
