package review

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"offpage/internal/prose"
	"offpage/render/markup"
	"offpage/schematic"
)

func colour(rgb uint32) markup.Colour {
	return markup.Colour(schematic.RGB(uint8(rgb>>16), uint8(rgb>>8), uint8(rgb)))
}

const openColour, closedColour = 0xb5179e, 0x667085

// palette has the colours of highlights, which a file names by their numbers from 1. web/static/state/kept.js has the same.
var palette = [...]uint32{0x8e44d6, 0x0a93a5, 0xdb2f8d, 0x828f00, 0x2f5fe0, 0xa85a1c, 0x16874a, 0xd92d20}

// Comments returns the notes for the annotations of a PDF. A note's text starts with a warning if its thing has changed.
func (r Review) Comments(set *schematic.Set) (comments []markup.Comment) {
	for _, n := range r.Notes(set) {
		comments = append(comments, n.comment())
	}
	return comments
}

func (n Note) comment() markup.Comment {
	c := markup.Comment{
		Title: fmt.Sprintf("Note %d on %s", n.Number, n.subject()), Posts: slices.Clone(n.Posts), Sheet: n.Found.Sheet,
		Mark: markup.Mark{ID: n.Found.ID, Box: n.Found.Box, Colour: colour(openColour), Badge: "#" + strconv.Itoa(n.Number)},
	}
	if n.Closed {
		c.Closed, c.Mark.Colour = &markup.Post{Author: n.closedBy, Date: n.closedAt, Text: "Closed"}, colour(closedColour)
	}
	if n.Found.Certainty != schematic.Sure {
		c.Mark.Badge, c.Mark.Dashed = c.Mark.Badge+"?", true
	}
	if caution := n.caution(); caution != "" {
		c.Posts[0].Text = "[" + caution + "] " + c.Posts[0].Text
	}
	return c
}

// Highlights returns the review's highlights, with their traces made anew in the set. The legend says what is in doubt
// or could not be marked.
func (r Review) Highlights(set *schematic.Set) (all markup.Markup) {
	for _, t := range r.topics("highlight") {
		colourNumber := t.Colour
		h := markup.Highlight{
			Name: t.Text, Key: strconv.Itoa(t.number), Pattern: uint(t.number - 1), Marks: map[string][]markup.Mark{},
		}
		var titles []string
		for _, e := range t.later {
			switch e.Type {
			case "rename":
				h.Name, colourNumber = e.Text, cmp.Or(max(e.Colour, 0), colourNumber)
			case "mark":
				titles = append(titles, addMark(&h, set, e))
			}
		}
		h.Colour = colour(palette[(colourNumber-1)%len(palette)])
		if h.Name = cmp.Or(h.Name, prose.List(titles, "and")); len(titles) > 0 {
			all = append(all, h)
		}
	}
	return all
}

// addMark adds a thing or a trace to a highlight, and returns its title.
func addMark(h *markup.Highlight, set *schematic.Set, e *entry) string {
	names := map[schematic.Certainty][]string{}
	find := func(a schematic.PlaceAnchor) schematic.Place {
		found := set.FindAnchor(a)
		names[found.Certainty] = append(names[found.Certainty], cmp.Or(a.Name, a.ID))
		return schematic.Place{Sheet: found.Sheet, ID: found.ID}
	}
	request, extras := requestOf(e, find), extrasOf(e, find)
	lost, doubted := names[schematic.Lost], names[schematic.Doubtful]
	part := markup.Highlight{Name: cmp.Or(e.On.Name, e.On.ID)}
	switch {
	case len(lost) > 0:
		part.Notes = []markup.Note{{Text: "Not marked: the drawings no longer have " + prose.List(lost, "or") + ".", Bold: true}}
	case e.Kind == "element":
		part.Marks = map[string][]markup.Mark{request.From.Sheet: {{ID: request.From.ID}}}
	default:
		if trace, _ := set.FollowWith(request, extras...); len(trace.Sheets) > 0 {
			for i := range trace.Close {
				trace.Close[i].Number = 0 // among highlights, a number means one of those
			}
			part = markup.OfTrace(set, withoutEnds(trace))[0]
		} else {
			part.Notes = []markup.Note{{Text: "Not marked: the trace from " + part.Name + " finds nothing.", Bold: true}}
		}
	}
	if len(doubted) > 0 && len(lost) == 0 {
		text := "In doubt: the drawing has changed, and this may no longer be " + prose.List(doubted, "and") + "."
		h.Notes = append(h.Notes, markup.Note{Text: text, Bold: true, Dashed: true})
	}
	for sheet, marks := range part.Marks {
		for _, mark := range marks {
			mark.Dashed = mark.Dashed || len(doubted) > 0
			h.Marks[sheet] = append(h.Marks[sheet], mark)
		}
	}
	if len(part.Marks) > 0 && len(part.Notes) > 0 {
		h.Notes = append(h.Notes, markup.Note{Text: part.Name + ":", Bold: true})
	}
	h.Notes = append(h.Notes, part.Notes...)
	return part.Name
}

// requestOf returns the trace that a mark asks for. find gives the place that an anchor has now.
func requestOf(e *entry, find func(schematic.PlaceAnchor) schematic.Place) schematic.TraceRequest {
	request := schematic.TraceRequest{Kind: schematic.TraceKind(e.Kind), From: find(*e.On)}
	if e.Kind == "isolate-line" {
		request.Kind, request.FromLine = schematic.TraceIsolate, true
	}
	if e.To != nil {
		request.To = find(*e.To)
	}
	return request
}

// extrasOf returns the further things that a mark isolates, and the valves that it rejects.
func extrasOf(e *entry, find func(schematic.PlaceAnchor) schematic.Place) (extras []schematic.TraceExtra) {
	kinds := [...]schematic.TraceExtraKind{schematic.TraceAlso, schematic.TraceAlsoLine, schematic.TraceNot}
	for i, anchors := range [...][]schematic.PlaceAnchor{e.With, e.WithLines, e.Not} {
		for _, a := range anchors {
			extras = append(extras, schematic.TraceExtra{Kind: kinds[i], Place: find(a)})
		}
	}
	return extras
}

// withoutEnds leaves out what a line ends at, as the viewer does: that may belong to the next node of a study.
func withoutEnds(trace schematic.Trace) schematic.Trace {
	if trace.Kind == schematic.TraceLine {
		for i, sheet := range trace.Sheets {
			trace.Sheets[i].Elements = slices.DeleteFunc(sheet.Elements, func(e schematic.TracedElement) bool { return e.Stop })
		}
	}
	return trace
}
