package review

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"offpage/render/markup"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Note is a note with its replies, as it stands in one state of a set.
type Note struct {
	Number int
	Posts  []markup.Post // the note's own text, and then the replies
	Closed bool

	On    schematic.PlaceAnchor
	Found schematic.FoundAnchor

	id        string
	closedBy  string
	closedAt  time.Time
	thingName string // the name that the thing has now
}

// topic is a note or a highlight, with the entries that are about it.
type topic struct {
	*entry
	number int
	later  []*entry // from the earliest to the latest, without those that were removed
}

// topics returns the notes or the highlights that are not removed. The removed ones count, so that no number changes.
//
// Nothing that someone wrote may vanish in a merge or an edit. So a second note with the id of the first is among the
// entries about that, a reply whose note is missing starts a topic, and a note that has a reply cannot be removed.
func (r Review) topics(ofType string) (topics []*topic) {
	removed, first := map[string]bool{}, map[string]*entry{}
	for _, e := range r.entries {
		if e.Type == "remove" {
			removed[e.Of] = true
		} else if e.Type == ofType && first[e.ID] == nil {
			first[e.ID] = e
		}
	}
	later, number := map[string][]*entry{}, 0
	for _, e := range r.entries {
		id := e.topicID()
		if ofType == "note" && e.Type == "reply" && first[id] == nil && !removed[e.ID] {
			first[id] = e
		}
		if first[id] == e {
			number = max(number+1, r.numbers[id])
			topics = append(topics, &topic{entry: e, number: number})
		} else if !removed[e.ID] {
			later[id] = append(later[id], e)
		}
	}
	return slices.DeleteFunc(topics, func(t *topic) bool {
		t.later = later[t.topicID()]
		return removed[t.ID] && !slices.ContainsFunc(t.later, func(e *entry) bool { return e.Type == "reply" })
	})
}

// topicID returns the id of the note or the highlight that an entry is, or is about.
func (e *entry) topicID() string {
	if e.Type == "note" || e.Type == "highlight" {
		return e.ID
	}
	return e.Of
}

// Notes returns the notes in the order of their numbers, each with what has become of its thing in the set.
func (r Review) Notes(set *schematic.Set) (notes []Note) {
	if r.notesIn == set {
		notes = slices.Clone(r.notes)
		for i := range notes {
			notes[i].Posts = slices.Clone(notes[i].Posts)
		}
		return notes
	}
	for _, t := range r.topics("note") {
		n := Note{Number: t.number, id: t.topicID()}
		if t.On != nil {
			n.On = *t.On
		}
		for _, e := range append([]*entry{t.entry}, t.later...) {
			switch e.Type {
			case "note", "reply":
				n.Posts = append(n.Posts, markup.Post{ID: e.ID, Author: e.Author, Date: e.time, Text: e.Text})
			case "close", "reopen":
				n.Closed, n.closedBy, n.closedAt = e.Type == "close", e.Author, e.time
			case "move":
				n.On = *e.On
			}
		}
		n.Found = set.FindAnchor(n.On)
		now, _ := set.Anchor(n.Found.Sheet, n.Found.ID)
		n.thingName = now.Name
		notes = append(notes, n)
	}
	return notes
}

// ID returns the id of the note's entry.
func (n Note) ID() string { return n.id }

// subject names what the note was made on.
func (n Note) subject() string {
	switch {
	case n.On.Area != nil:
		return "an area"
	case n.On.Sheet == "":
		return "a note that is missing"
	case n.On.ID == "":
		return "the sheet"
	}
	name := cmp.Or(n.On.Name, n.On.ID)
	if n.Found.Certainty == schematic.Sure && n.thingName != "" && n.thingName != name {
		return n.thingName + " (was " + name + ")"
	}
	return name
}

// caution says why a note may no longer hold. It is empty if its thing is as it was.
func (n Note) caution() string {
	switch {
	case n.Found.Certainty == schematic.Lost:
		return "What this was on is no longer in the drawings."
	case n.Found.Certainty == schematic.Doubtful:
		return "The drawing has changed, and this may be on the wrong thing."
	case n.Found.Changed:
		return "What this is on has changed since."
	}
	return ""
}

// List returns the notes as a table. The only place of a lost note has no id, and may have no sheet.
func (r Review) List(set *schematic.Set) schematic.List {
	list := schematic.List{Kind: "notes", Rows: []schematic.ListRow{}, Notes: []string{}}
	for title := range strings.SplitSeq("Number,On,Drawing,Grid,Anchor,Changed,Status,Author,Date,Text,Replies", ",") {
		list.Columns = append(list.Columns, schematic.ListColumn{Key: strings.ToLower(title), Title: title})
	}
	grids := map[*schematic.Sheet]*schematic.Grid{}
	for _, n := range r.Notes(set) {
		var drawing, grid, changed string
		if sheet := set.Sheet(n.Found.Sheet); sheet != nil {
			if _, isKnown := grids[sheet]; !isKnown {
				grids[sheet] = schematic.GridOf(sheet)
			}
			drawing, grid = sheet.Label(), sheet.GridReference(cellOf(sheet, grids[sheet], n.Found))
		}
		if n.Found.Changed {
			changed = "yes"
		}
		status, own := "open", n.Posts[0]
		if n.Closed {
			status = "closed"
		}
		var replies []string
		for _, p := range n.Posts[1:] {
			replies = append(replies, p.String())
		}
		list.Rows = append(list.Rows, schematic.ListRow{
			Cells: []string{
				strconv.Itoa(n.Number), n.subject(), drawing, grid, string(n.Found.Certainty), changed, status,
				own.Author, own.Date.Format(time.DateOnly), own.Text, strings.Join(replies, "\n"),
			},
			Places: []schematic.Place{{Sheet: n.Found.Sheet, ID: n.Found.ID}},
		})
	}
	return list
}

// cellOf returns the grid cell of what was found on a sheet, if it has one.
func cellOf(sheet *schematic.Sheet, grid *schematic.Grid, found schematic.FoundAnchor) string {
	if b := found.Box; b != [4]float64{} {
		return grid.Cell(geom.Rect(b[0], b[1], b[2], b[3]).Centre())
	}
	for _, e := range sheet.Elements {
		if e.ID == found.ID {
			return cmp.Or(e.Cell, grid.Cell(e.Box.Centre()))
		}
	}
	for _, c := range sheet.Connectors {
		if c.ID == found.ID {
			return grid.Cell(c.Box.Centre())
		}
	}
	return ""
}

// OnSheets returns the review for an export of some sheets of the set: without the notes and marks that are on the others.
// It also returns how many notes that leaves out. A note whose sheet is gone stays, and the notes keep their numbers.
func (r Review) OnSheets(set *schematic.Set, sheets []*schematic.Sheet) (kept Review, notesLeftOut int) {
	isElsewhere := func(found schematic.FoundAnchor) bool {
		return found.Sheet != "" && !slices.ContainsFunc(sheets, func(s *schematic.Sheet) bool { return s.ID == found.Sheet })
	}
	var notes []Note
	leftOut, numbers := map[string]bool{}, map[string]int{}
	for _, n := range r.Notes(set) {
		if isElsewhere(n.Found) {
			leftOut[n.id] = true
		} else {
			notes = append(notes, n)
		}
		numbers[n.id] = n.Number
	}
	return Review{numbers: numbers, notes: notes, notesIn: set, entries: slices.DeleteFunc(slices.Clone(r.entries), func(e *entry) bool {
		return leftOut[e.topicID()] || e.Type == "mark" && isElsewhere(set.FindAnchor(*e.On))
	})}, len(leftOut)
}
