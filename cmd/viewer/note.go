package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"offpage/cmd/viewer/internal/terminal"
	"offpage/review"
	"offpage/schematic"
	"offpage/schematic/load"
)

type noteCommand struct {
	Paths  []string   `arg:"" name:"path" help:"The set that the note is about."`
	Review reviewPath `required:"" placeholder:"FILE" help:"The review file to add to. It is made if there is none."`
	On     string     `required:"" placeholder:"NAME" help:"What to pin the note to: a tag, a line or wire number, a connector's name, an id, or SHEET#ID."`
	Text   string     `required:"" placeholder:"TEXT" help:"What the note says."`
	Author string     `placeholder:"NAME" help:"Who says it (default: your login name)."`
}

func (*noteCommand) Help() string {
	return `Examples:

	viewer note plant/ --review hazop.json --on P-101 --text "Needs a bypass."
	viewer list plant/ --review hazop.json --kind notes`
}

func (c *noteCommand) Run(input *inputFlags) error {
	set := input.loadAndReport(c.Paths...)
	if len(set.Sheets) == 0 && inputError(set) != nil {
		return errBadInput
	}
	place, _, err := findByName(set, "--on", c.On)
	if err != nil {
		return usageError(err)
	}
	anchor, ok := set.Anchor(place.Sheet, place.ID)
	if !ok {
		return fmt.Errorf("%s#%s cannot take a note", place.Sheet, place.ID)
	}
	note, err := review.NewNote(anchor, cmp.Or(c.Author, os.Getenv("USER"), os.Getenv("USERNAME")), c.Text)
	if err != nil {
		return usageError(err)
	}
	if _, err := review.AddToFile(string(c.Review), note); err != nil {
		return err
	}
	terminal.Status("Pinned a note to %s on %s, in %s", cmp.Or(anchor.Name, anchor.ID), set.Sheet(place.Sheet).Label(), c.Review)
	return inputError(set)
}

// reviewPath is the flag --review.
type reviewPath string

// Validate refuses a name that could be a drawing's. The flag parser calls it.
func (p reviewPath) Validate() error {
	if p == "-" || slices.Contains(load.Extensions(), strings.ToLower(filepath.Ext(string(p)))) {
		return fmt.Errorf("%s cannot be a review file; give a name such as review.json", p)
	}
	return nil
}

// read returns the review in the file, or an empty one if the flag was not given.
func (p reviewPath) read() (review.Review, error) {
	if p == "" {
		return review.Review{}, nil
	}
	return review.ReadFile(string(p))
}

// amongInputs returns the paths that an output must not replace: those of the drawings, and the review file.
func (p reviewPath) amongInputs(drawings []string) []string {
	return append([]string{string(p)}, drawings...)
}

// listNotes is the kind of list that comes from a review, and not from the drawings.
const listNotes schematic.ListKind = "notes"
