package qet_test

import (
	"fmt"
	"log"
	"os"

	"offpage/schematic"
	"offpage/schematic/qet"
)

func ExampleRead() {
	data, err := os.ReadFile("testdata/starter.qet")
	if err != nil {
		log.Fatal(err)
	}
	file := qet.Read("starter.qet", data, qet.Options{})
	for _, sheet := range schematic.Link([]*schematic.File{file}, schematic.LinkOptions{}).Sheets {
		fmt.Println(sheet.ID, sheet.Title)
	}
	// Output:
	// starter-1 Lamps
	// starter-2 Control
	// starter-3 Contents
}
