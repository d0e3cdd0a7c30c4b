package review_test

import (
	"fmt"
	"log"

	"offpage/review"
	"offpage/schematic/load"
)

func Example() {
	set := load.Paths([]string{"testdata/version1.stp"}, load.Options{})
	notes, err := review.ReadFile("testdata/version1.json")
	if err != nil {
		log.Fatal(err)
	}
	for _, note := range notes.Notes(set) {
		if !note.Closed {
			fmt.Println(note.Number, note.Found.Sheet, note.Found.Certainty, note.Posts[0].Text)
		}
	}
	// Output:
	// 3 pid-100-2 sure Add a drain here.
	// 4 pid-100-1 sure Which sheet?
}
