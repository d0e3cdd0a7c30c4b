package dexpi_test

import (
	"fmt"
	"log"
	"os"

	"offpage/schematic/dexpi"
)

func Example() {
	library, err := os.ReadFile("testdata/profile.xml")
	if err != nil {
		log.Fatal(err)
	}
	drawing, err := os.ReadFile("testdata/storage.xml")
	if err != nil {
		log.Fatal(err)
	}
	profile, _ := dexpi.ReadProfile("profile.xml", library, dexpi.Options{})
	file := dexpi.Read("storage.xml", drawing, dexpi.Options{Profiles: []*dexpi.Profile{profile}})
	sheet := file.Sheets[0]
	fmt.Println(sheet.Label())
	for _, element := range sheet.Elements[:2] {
		fmt.Println(element.Name, "is a", element.Symbol)
	}
	// Output:
	// PID-2: Storage
	// T-201 is a Tank
	// N1 is a Nozzle
}
