package summary

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/prose"
	"offpage/render/markup"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Overlay is the picture of one sheet's changes.
type Overlay struct {
	Sheet  *schematic.Sheet
	Markup markup.Markup // rings around the changes, and their list as a legend
}

// With more changes than maxRings, rings would hide the drawing. The legend lists maxListed of each status.
const (
	maxRings  = 300
	maxListed = 20
)

var legend = []struct {
	status     schematic.Status
	name, sign string
	colour     schematic.Colour
}{
	{schematic.Added, "Added", "+", schematic.RGB(0x00, 0x61, 0xd5)},
	{schematic.Removed, "Removed", "−", schematic.RGB(0xc8, 0x4a, 0x00)},
	{schematic.Moved, "Moved", "→", schematic.RGB(0x6b, 0x5c, 0xa5)},
	{schematic.Changed, "Changed", "≠", schematic.RGB(0x6b, 0x5c, 0xa5)},
}

func (r *Summary) isPictured(sheet *schematic.SheetChange) bool {
	return sheet.Edited() || r.All && sheet.Status != schematic.Same
}

// Overlays returns a picture of each sheet that someone changed.
func (r *Summary) Overlays() (overlays []Overlay) {
	for i := range r.Sheets {
		if change := &r.Sheets[i]; r.isPictured(change) {
			sheet := change.Overlay()
			sheet.ID = pictureID(change)
			overlays = append(overlays, Overlay{sheet, r.markupOf(change, sheet.ID)})
		}
	}
	return overlays
}

// pictureID is the sheet's id, except for a removed sheet, whose id may have gone to another.
func pictureID(sheet *schematic.SheetChange) string {
	return sheet.ID + prose.If(sheet.Status == schematic.Removed, "--removed")
}

func (r *Summary) markupOf(sheet *schematic.SheetChange, id string) markup.Markup {
	changes := slices.DeleteFunc(slices.Concat(ownChanges(sheet), sheet.Links), func(c schematic.Change) bool { return c.Follows != "" })
	heading := markup.Highlight{
		Name: sheet.ID + " " + describeStatus(sheet), Colour: markup.Colour(schematic.RGB(0, 0, 0)), Marks: onlyOn(id),
		Notes: []markup.Note{{Text: "Orange is only in the old revision, and blue only in the new one. Grey is the same."}},
	}
	if consequences := consequencesOf(sheet); r.All {
		changes = append(changes, consequences...)
	} else if len(consequences) > 0 {
		heading.Notes = append(heading.Notes, markup.Note{
			Text: fmt.Sprintf("Drawn but not listed: %s following from other changes.", terminal.Count(len(consequences), "difference")),
		})
	}
	highlights := markup.Markup{heading}
	for _, entry := range legend {
		h := markup.Highlight{Name: entry.name, Colour: markup.Colour(entry.colour), Key: entry.sign, Marks: onlyOn(id)}
		count := 0
		for _, c := range changes {
			if c.Status != entry.status {
				continue
			}
			if count++; count <= maxListed {
				h.Notes = append(h.Notes, markup.Note{Text: legendLine(c)})
			}
			if spot := cmp.Or(c.New, c.Old); spot != nil && needsRing(c, spot.Box) && len(changes) <= maxRings {
				h.Marks[id] = append(h.Marks[id], markup.Mark{Box: spot.Box, Badge: entry.sign})
			}
		}
		if count > maxListed {
			h.Notes = append(h.Notes, markup.Note{Text: fmt.Sprintf("and %d more", count-maxListed)})
		}
		if count > 0 {
			highlights = append(highlights, h)
		}
	}
	return highlights
}

// needsRing is false for a large thing that the overlay shows in colour anyway. A ring around a wire looks like more wires.
func needsRing(c schematic.Change, box [4]float64) bool {
	const largest = 25 // millimetres
	isDrawn := c.Kind != "link" && c.Kind != "connection" && (c.Status != schematic.Changed || slices.ContainsFunc(c.Fields, func(f schematic.Field) bool {
		return slices.Contains([]string{"form", "text", "lettering", "position"}, f.Name)
	}))
	return box != [4]float64{} && (!isDrawn || max(box[2], box[3]) <= largest && min(box[2], box[3]) > 1)
}

// onlyOn returns marks that draw nothing, but keep a highlight in the legend of one sheet.
func onlyOn(id string) map[string][]markup.Mark { return map[string][]markup.Mark{id: {{ID: " "}}} }

func legendLine(c schematic.Change) string {
	fields := strings.Join(each(c.Fields, func(f schematic.Field) string {
		if max(len(f.Old), len(f.New)) > maxValueLength {
			return f.Name
		}
		return describeField(f, asItIs, asItIs)
	}), "; ")
	return prose.Join(": ", prose.If(c.Kind != "sheet", describeThing(c, asItIs, quoted)), fields)
}

// CoverPage returns an A4 sheet with the result, the new problems and the sheets that follow it.
func (r *Summary) CoverPage() *schematic.Sheet {
	const width, height, margin, size, maxLines = 297, 210, 15, 3.5, 33
	lines := append(r.result(), r.Unreliable())
	if len(r.Problems) > 0 {
		lines = append(lines, "", terminal.Count(len(r.Problems), "new problem"))
		lines = append(lines, each(r.Problems[:min(len(r.Problems), maxListed)], schematic.Diagnostic.String)...)
		lines = append(lines, prose.If(len(r.Problems) > maxListed, fmt.Sprintf("and %d more", len(r.Problems)-maxListed)))
	}
	page := 1
	for i := range r.Sheets {
		if sheet := &r.Sheets[i]; r.isPictured(sheet) {
			page++
			lines = append(lines, fmt.Sprintf("Page %d: %s", page, prose.Join(" ", sheet.ID, prose.If(sheet.Title != "", quoted(sheet.Title)), describeStatus(sheet))))
		}
	}
	if len(lines) > maxLines {
		lines = append(lines[:maxLines-1], "The list goes on in the bookmarks.")
	}
	var texts []schematic.Item
	for i, line := range lines {
		text := &schematic.Text{Value: terminal.Escape(line), Size: size, Colour: schematic.Ink, Matrix: geom.Translate(geom.Pt(margin, margin+size*1.5*float64(i+1)))}
		if i == 0 {
			text.Size, text.Bold, text.Matrix = 1.5*size, true, geom.Translate(geom.Pt(margin, margin+size/2))
		}
		text.Size *= min(1, (width-2*margin)/max(text.NaturalLength(), 1))
		texts = append(texts, text)
	}
	return &schematic.Sheet{
		ID: "result--", Drawing: "Comparison", Current: true, Width: width, Height: height,
		Placements: []schematic.Placement{{Use: schematic.Use{Symbol: schematic.NewSymbol("", texts), Matrix: geom.Identity()}}},
	}
}
