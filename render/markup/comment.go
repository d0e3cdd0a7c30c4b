package markup

import (
	"slices"
	"strings"
	"time"
)

// Comment is a reviewer's note with its replies. In a PDF it is an annotation, which a PDF reader can answer.
type Comment struct {
	Title  string // such as "Note 3 on HV-1005"
	Posts  []Post // the note, and then the replies; at least one
	Closed *Post  // who closed it and when, or nil

	// Mark is the thing that the comment is pinned to, or the box of its cloud, with the colour and the badge of the pin.
	// If the sheet does not show that, the pin stands in the sheet's corner. Without a sheet it is on the first page.
	Sheet string
	Mark  Mark
}

// Post is what one person wrote in a [Comment].
type Post struct {
	ID, Author string
	Date       time.Time
	Text       string
}

// String returns the post as one text, such as "Operations, 2026-03-01: Needs a bypass."
func (p Post) String() string {
	return strings.TrimPrefix(p.Author+", ", ", ") + p.Date.Format(time.DateOnly) + ": " + p.Text
}

// Highlight returns the comment for a picture that cannot hold annotations: a mark on the sheet, and its texts in the legend.
func (c Comment) Highlight() Highlight {
	h, posts := Highlight{Name: c.Title, Colour: c.Mark.Colour, Key: c.Mark.Badge}, slices.Clone(c.Posts)
	if c.Sheet != "" {
		h.Marks = map[string][]Mark{c.Sheet: {c.Mark}}
	}
	if c.Closed != nil {
		posts = append(posts, *c.Closed)
	}
	for _, p := range posts {
		h.Notes = append(h.Notes, Note{Text: p.String()})
	}
	return h
}
