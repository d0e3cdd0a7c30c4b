package load_test

import (
	"fmt"
	"testing/fstest"

	"offpage/schematic/load"
)

func Example() {
	files := fstest.MapFS{
		"feed.xml": {Data: []byte(`<PlantModel><PlantInformation SchemaVersion="4.1.1" Units="mm"/>
			<Drawing Title="Feed"><Extent><Min X="0" Y="0"/><Max X="420" Y="297"/></Extent>
			<Line><Coordinate X="10" Y="10"/><Coordinate X="400" Y="280"/></Line></Drawing></PlantModel>`)},
		"notes.txt":   {Data: []byte("Passed over without a word.")},
		"storage.stp": {},
	}
	set := load.NewFS(files, load.Options{}).Load()
	for _, sheet := range set.Sheets {
		fmt.Println(sheet.Source, sheet.Title, sheet.Width, sheet.Height)
	}
	for _, d := range set.Diagnostics {
		fmt.Println(d)
	}
	// Output:
	// feed.xml Feed 420 297
	// storage.stp: warning: the file is empty; copy or export it again, or wait until it is written [truncated]
}
