package qet

import (
	"math"
	"slices"
	"strings"
	"sync"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/svg"
	"offpage/schematic/qet/internal/symbol"
)

const maxTitleCells = 1000

// titleBlock is a template that folios fill in.
type titleBlock struct {
	rows, columns []track
	cells         []titleCell
	layouts       sync.Map // of *titleLayout by width, since most folios are equally wide
}

// track is the size of a row or a column.
type track struct {
	size float64
	unit byte // 't' for a percentage of the whole, 'r' for one of the rest, and 0 for units
}

type titleCell struct {
	row, column   int
	rows, columns int // how many it covers

	label, value string // patterns
	font         draw.Font
	across, down float64
	shrinks      bool                         // to fit its width
	drawLogo     func(*draw.Canvas, geom.Box) // nil for none
}

// alignments holds the alignments of title blocks and of tables.
var alignments = map[string]float64{
	"center": draw.Middle, "right": draw.End, "bottom": draw.End,
	"AlignHCenter": draw.Middle, "AlignCenter": draw.Middle, "AlignRight": draw.End,
}

// readTitleBlocks reads the templates that folios use. The built-in one, which is in no file, has the empty name.
func (p *project) readTitleBlocks() {
	field := func(row, column int, label, value string) titleCell {
		return titleCell{
			row: row, column: column, rows: 1, columns: 1, label: label, value: value,
			font: p.FontOfSize(draw.DefaultPoints), down: draw.Middle, shrinks: true,
		}
	}
	title := field(0, 1, "", "%title")
	title.rows, title.across = 2, draw.Middle
	p.titleBlocks = map[string]*titleBlock{"": {
		rows: readTracks("25;25"), columns: readTracks("t22%;r100%;t22%"),
		cells: []titleCell{
			field(0, 0, "Author", "%author"), field(1, 0, "Date", "%date"), title,
			field(0, 2, "File", "%filename"), field(1, 2, "Folio", "%folio"),
		},
	}}
	used := map[string]bool{}
	for n := range p.root.All("diagram") {
		used[n.Attr("titleblocktemplate")] = true
	}
	for n := range p.root.Members("titleblocktemplates") {
		if name := n.Attr("name"); used[name] && p.titleBlocks[name] == nil {
			p.titleBlocks[name] = p.readTitleBlock(n)
		}
	}
}

// readTracks reads sizes such as "t22%;r100%;120px".
func readTracks(list string) (tracks []track) {
	for text := range strings.SplitSeq(list, ";") {
		text = strings.TrimSpace(text)
		if size, ok := xmltree.Number(strings.Trim(text, "trpx%")); ok {
			next := track{size: max(0, min(size, maxCellSize))}
			if text[0] == 't' || text[0] == 'r' {
				next.unit = text[0]
			}
			tracks = append(tracks, next)
		}
	}
	return tracks
}

// edges returns the positions of the lines before, between and after the tracks, when these share a whole length.
func edges(tracks []track, whole float64) []float64 {
	sizes, rest, restShare, lastOfRest := make([]float64, len(tracks)+1), whole, 0.0, 0
	for i, t := range tracks {
		switch t.unit {
		case 't':
			sizes[i+1] = math.Round(whole * t.size / 100)
		case 0:
			sizes[i+1] = t.size
		}
		rest -= sizes[i+1]
	}
	left := rest
	for i, t := range tracks {
		if t.unit == 'r' {
			sizes[i+1] = math.Round(rest * t.size / 100)
			left, restShare, lastOfRest = left-sizes[i+1], restShare+t.size, i+1
		}
	}
	if restShare == 100 {
		sizes[lastOfRest] += left // what rounding has lost
	}
	for i := range tracks {
		sizes[i+1] += sizes[i]
	}
	return sizes
}

func (p *project) readTitleBlock(n *xmltree.Node) *titleBlock {
	grid := n.Child("grid")
	t := &titleBlock{rows: readTracks(grid.Attr("rows")), columns: readTracks(grid.Attr("cols"))}
	stored, logos := map[string]*xmltree.Node{}, map[string]func(*draw.Canvas, geom.Box){}
	for logo := range n.Members("logos") {
		stored[logo.Attr("name")] = logo
	}
	for n := range grid.Children() {
		if len(t.cells) == maxTitleCells {
			p.Addf(schematic.Error, codes.Limit, n.Line, "a title block has more than %d cells, and the rest are not drawn; simplify it", maxTitleCells)
			break
		}
		cell := p.readTitleCell(n)
		if cell.row >= len(t.rows) || cell.column >= len(t.columns) {
			p.Addf(schematic.Warning, codes.BadValue, n.Line, "a cell lies outside its title block and is not drawn; correct its row and col")
			continue
		}
		if name := n.Attr("resource"); stored[name] != nil {
			if _, done := logos[name]; !done {
				logos[name] = p.readLogo(stored[name])
			}
			cell.drawLogo = logos[name]
		} else if name != "" {
			p.Addf(schematic.Note, codes.DanglingReference, n.Line, "the title block has no logo %.60q, so its cell is empty; add the logo to the template", name)
		}
		t.cells = append(t.cells, cell)
	}
	// A cell that another one spans is kept in the file, but not shown.
	all := slices.Clone(t.cells)
	t.cells = slices.DeleteFunc(t.cells, func(cell titleCell) bool { return slices.ContainsFunc(all, cell.isUnder) })
	return t
}

func (c titleCell) isUnder(other titleCell) bool {
	down, across := c.row-other.row, c.column-other.column
	return down+across > 0 && down >= 0 && down < other.rows && across >= 0 && across < other.columns
}

func (p *project) readTitleCell(n *xmltree.Node) titleCell {
	cell := titleCell{
		row: p.Count(n, "row", 0), column: p.Count(n, "col", 0),
		rows: 1 + p.Count(n, "rowspan", 0), columns: 1 + p.Count(n, "colspan", 0), // a span counts the extra cells
		value:  symbol.Translation(n.Child("value")),
		font:   p.FontOfSize(p.Number(n, "fontsize", draw.DefaultPoints)),
		across: alignments[n.Attr("align")], down: alignments[attrOr(n, "valign", "center")],
		shrinks: n.Attr("hadjust") != "false",
	}
	if n.Attr("displaylabel") != "false" {
		cell.label = symbol.Translation(n.Child("label"))
	}
	return cell
}

// readLogo returns a function that stretches the logo to a box, or nil if it cannot be read.
func (p *project) readLogo(n *xmltree.Node) func(*draw.Canvas, geom.Box) {
	drawing := n.Child("svg")
	if drawing == nil && n.Attr("type") == "svg" {
		if data, err := decodeBase64(n.Text()); err == nil {
			drawing = xmltree.Parse(strings.ToValidUTF8(string(data), "\ufffd"), &schematic.Problems{})
		}
	}
	if drawing != nil {
		return svg.Read(p.Context, drawing, n.Attr("name"), n.Line).Draw
	}
	picture := p.pictures.read(p.Context, n)
	if picture == nil {
		return nil
	}
	return func(c *draw.Canvas, box geom.Box) {
		stretch := geom.Scale(box.Width()/float64(picture.Width), box.Height()/float64(picture.Height))
		c.Items = append(c.Items, picture.Shape(geom.Translate(box.Min).Mul(stretch)))
	}
}
