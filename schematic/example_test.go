package schematic_test

import (
	"fmt"

	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
)

func ExampleSet_Trace() {
	set := load.NewFS(samples.Files, load.Options{}).Load()
	start := set.Find("100-V-1008-A1")[0]
	trace, _ := set.Trace(start.Sheet, start.ID, false)
	for _, sheet := range trace.Sheets {
		fmt.Println(set.Sheet(sheet.ID).Label())
	}
	// Output:
	// PID-4100 sheet 1: Feed storage and preheat
	// PID-4100 sheet 4: Utilities and relief
}

func ExampleSet_Search() {
	set := load.NewFS(samples.Files, load.Options{}).Load()
	hits, _ := set.Search("p101a", 1)
	fmt.Println(hits[0].Text, "is on", hits[0].Sheet)
	// Output: P-101A is on pid-4100-1
}

func ExampleCompareSheets() {
	set := load.NewFS(samples.Files, load.Options{}).Load()
	sheet := schematic.CompareSheets(set, "pid-4100-2-a", set, "pid-4100-2").Sheets[0]
	fmt.Println(sheet.Status, sheet.Fields[0])
	// Output: changed {revision A B}
}
