package step_test

import (
	"fmt"
	"log"
	"os"

	"offpage/schematic"
	"offpage/schematic/step"
)

func ExampleRead() {
	const path = "testdata/cases/two-sheets.stp"
	data, err := os.ReadFile(path)
	if err != nil {
		log.Fatal(err)
	}
	file := step.Read(path, data, step.Options{})
	set := schematic.Link([]*schematic.File{file}, schematic.LinkOptions{})
	for _, sheet := range set.Sheets {
		for _, c := range sheet.Connectors {
			fmt.Printf("%s: %s leads to %s\n", sheet.ID, c.Name, c.Targets[0].Sheet)
		}
	}
	// Output:
	// pid-100-1: TO 2 leads to pid-100-2
	// pid-100-2: FROM 1 leads to pid-100-1
}
