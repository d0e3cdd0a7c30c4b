package printed_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/frame"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
)

// page is a made-up A3 page. Its letters are 2 mm high and 1 mm wide.
type page struct {
	runs  []label.Run
	links []label.Link
}

// at writes texts, given as x, y and text in turn. The point is the text's top left corner.
func (p *page) at(texts ...any) *page {
	for t := range slices.Chunk(texts, 3) {
		text := t[2].(string)
		box := geom.Rect(float64(t[0].(int)), float64(t[1].(int)), float64(len([]rune(text))), 2)
		p.runs = append(p.runs, label.Run{Word: label.Word{Text: text, Box: box}})
	}
	return p
}

// sheet returns a page with a title block, rows A to F of 45 mm, and columns 0 to 9 of 40 mm.
func sheet(name string) *page {
	p := unruled(name)
	for i := range 10 {
		p.at(20+40*i, 2, strconv.Itoa(i))
	}
	for i := range 6 {
		p.at(1, 22+45*i, string(rune('A'+i)))
	}
	return p
}

// unruled returns a page with only a title block.
func unruled(name string) *page {
	return new(page).at(1, 1, "Works", 300, 290, "Date", 370, 290, "Sheet: "+name)
}

// sideways turns the page's contents by a quarter.
func (p *page) sideways() *page {
	for i := range p.runs {
		r := &p.runs[i]
		r.Turn, r.Box = 1, label.Turn(1).OnSheet(r.Box).Transform(geom.Translate(geom.Pt(297, 0)))
	}
	return p
}

func file(path string, pages ...*page) *schematic.File {
	f := &schematic.File{Path: path, Format: "pdf"}
	var frames []frame.Page
	for i, p := range pages {
		s := &schematic.Sheet{Page: i + 1, Line: i + 1, Number: strconv.Itoa(i + 1), Width: 420, Height: 420}
		texts := &label.Page{Labels: label.Join(p.runs), Links: p.links}
		model.SetPrinted(s, texts)
		f.Sheets, frames = append(f.Sheets, s), append(frames, frame.Page{Sheet: s, Printed: texts})
	}
	frame.Read(frames)
	f.Settle(nil)
	return f
}

func link(files ...*schematic.File) *schematic.Set {
	return schematic.Link(files, schematic.LinkOptions{})
}

// links describes each connector as "sheet text > sheet place". The place is the Y of a partner connector, the top left
// corner of a box, or nothing.
func links(set *schematic.Set) (lines []string) {
	for _, s := range set.Sheets {
		for _, c := range s.Connectors {
			line := s.Number + " " + c.Name + " >"
			for _, to := range c.Targets {
				there := set.Sheet(to.Sheet)
				line += " " + there.Number
				if i := slices.IndexFunc(there.Connectors, func(c *schematic.Connector) bool { return c.ID == to.Connector }); i >= 0 {
					line += fmt.Sprintf(" y%.0f", there.Connectors[i].Box.Min.Y)
				} else if to.Box[2] > 0 {
					line += fmt.Sprintf(" box %.0f,%.0f", to.Box[0], to.Box[1])
				}
				if to.Reason == "" {
					line += " without a reason"
				}
			}
			lines = append(lines, line)
		}
	}
	return lines
}

func wantLinks(t *testing.T, set *schematic.Set, want ...string) {
	t.Helper()
	if got := links(set); !slices.Equal(got, want) {
		t.Errorf("got\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}
