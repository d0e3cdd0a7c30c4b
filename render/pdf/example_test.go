package pdf_test

import (
	"bytes"
	"fmt"
	"log"

	"offpage/render"
	"offpage/render/pdf"
	"offpage/samples"
	"offpage/schematic/load"
)

func ExampleWrite() {
	set := load.NewFS(samples.Files, load.Options{}).Load()

	var file bytes.Buffer
	warnings, err := pdf.Write(&file, set, nil, pdf.Options{Theme: render.Mono})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.8s with %d missing glyphs\n", file.Bytes(), len(warnings))
	// Output: %PDF-1.7 with 0 missing glyphs
}
