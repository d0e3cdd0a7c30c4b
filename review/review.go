// Package review reads and writes review files, which hold the notes and highlights that people add to a set.
//
// A review is a list of entries, such as "a note was pinned to this valve" or "that note was closed". An entry is never
// changed or taken out, so merging two reviews is taking the entries of both, and loses nothing. docs/reference/json.md has the format.
//
//   - review.go has the entries and writes them, and parse.go reads them. file.go adds to a file safely.
//   - notes.go works out what the entries come to in a set: its notes, as values and as a list.
//   - paper.go turns notes and highlights into what the renderers draw.
package review

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/json"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
	"time"

	"offpage/schematic"
)

// The limits of a review. Texts are counted in characters.
const (
	MaxBytes   = 16 << 20
	maxEntries = 20_000
	maxText    = 10_000
	maxAuthor  = 100
)

const (
	formatName    = "offpage-review"
	formatVersion = 1

	// sections is the number of parts in a file, with a blank line after each. An author's name decides which one their
	// entries go to. Git cannot merge two additions at one place, and this gives most reviewers a place of their own.
	sections = 32
)

// Review is the entries of a review file. It never changes, and the zero value has none.
type Review struct {
	entries []*entry // from the earliest to the latest, each once

	numbers map[string]int // in a part of a review, the numbers that its notes have in the whole, by id

	// A part keeps the notes that were found to make it, since an export asks for them again.
	notes   []Note
	notesIn *schematic.Set
}

// entry is one line of a file. web/static has a twin that must write the same bytes.
type entry struct {
	ID        string                  `json:"id"`
	Type      string                  `json:"type"`
	Of        string                  `json:"of,omitempty"` // the id of the entry that this is about
	Author    string                  `json:"author,omitempty"`
	Date      string                  `json:"date"`
	Text      string                  `json:"text,omitempty"`
	Colour    int                     `json:"colour,omitempty"`
	Kind      string                  `json:"kind,omitempty"`
	On        *schematic.PlaceAnchor  `json:"on,omitempty"`
	To        *schematic.PlaceAnchor  `json:"to,omitempty"`
	With      []schematic.PlaceAnchor `json:"with,omitempty"`
	WithLines []schematic.PlaceAnchor `json:"withLines,omitempty"`
	Not       []schematic.PlaceAnchor `json:"not,omitempty"`

	time time.Time
	line string // as it is written, without the comma
}

// NewNote returns a review with one note, dated now. The error says what is wrong with the author or the text.
func NewNote(on schematic.PlaceAnchor, author, text string) (Review, error) {
	e := &entry{
		ID: strings.ToLower(rand.Text()[:12]), Type: "note", Author: author, Text: text, On: &on,
		Date: time.Now().UTC().Format("2006-01-02T15:04:05.000Z"),
	}
	if err := e.check(); err != nil {
		return Review{}, err
	}
	return Review{entries: []*entry{e}}, nil
}

func newReview(entries []*entry) Review {
	slices.SortFunc(entries, func(a, b *entry) int {
		return cmp.Or(a.time.Compare(b.time), cmp.Compare(a.ID, b.ID), cmp.Compare(a.line, b.line))
	})
	return Review{entries: slices.CompactFunc(entries, func(a, b *entry) bool { return a.line == b.line })}
}

// Entries returns the entries as JSON objects, from the earliest to the latest.
func (r Review) Entries() []json.RawMessage {
	entries := make([]json.RawMessage, len(r.entries))
	for i, e := range r.entries {
		entries[i] = json.RawMessage(e.line)
	}
	return entries
}

// Bytes returns the review as a file. The same entries always give the same bytes.
func (r Review) Bytes() []byte {
	var bySection [sections][]*entry
	for _, e := range r.entries {
		bySection[e.authorHash()%sections] = append(bySection[e.authorHash()%sections], e)
	}
	var file bytes.Buffer
	fmt.Fprintf(&file, "{\"format\": %q, \"version\": %d, \"entries\": [\n", formatName, formatVersion)
	for _, section := range bySection {
		slices.SortStableFunc(section, func(a, b *entry) int { return cmp.Compare(a.authorHash(), b.authorHash()) })
		for _, e := range section {
			file.WriteString(e.line + ",\n")
		}
		file.WriteByte('\n')
	}
	file.WriteString("{}]}\n") // with this last element every entry can end in a comma, so adding one changes no other line
	return file.Bytes()
}

func (e *entry) authorHash() uint32 {
	hash := fnv.New32a()
	_, _ = hash.Write([]byte(e.Author)) // a hash cannot fail
	return hash.Sum32()
}
