package draw

import (
	"math"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// cellSize is the side of a cell of an [Occupancy], in millimetres.
const cellSize = 0.5

// maxOccupancyWork limits the cells that are marked and tested for one sheet. Past it, every place counts as clear.
const maxOccupancyWork = 2_000_000

// Occupancy records which cells of a sheet have ink in them, to find room for a text.
type Occupancy struct {
	paper geom.Box // empty if it is not known
	inked map[[2]int32]bool
	work  float64
}

// NewOccupancy returns the record of a blank sheet.
func NewOccupancy(paper geom.Box) *Occupancy {
	return &Occupancy{paper: paper, inked: map[[2]int32]bool{}}
}

func cellOf(p geom.Point) [2]int32 {
	return [2]int32{int32(math.Floor(p.X / cellSize)), int32(math.Floor(p.Y / cellSize))}
}

// afford counts work, and reports whether it is within the limit. Work that is not is not counted.
func (o *Occupancy) afford(work float64) bool {
	if o.work+work <= maxOccupancyWork {
		o.work += work
		return true
	}
	return false
}

// AddLines marks the lines and texts of a placed symbol, and passes each piece of a line to visit.
func (o *Occupancy) AddLines(use *schematic.Use, visit func(geom.Segment)) {
	if !o.afford(float64(use.Symbol.Size())) {
		return
	}
	(&schematic.Placement{Use: *use}).Walk(func(p *schematic.Primitive) {
		if p.Text != nil {
			o.addBox(p.Bounds())
			return
		}
		for s := range p.Shape.Path.Segments(p.Matrix) {
			if s.Op != geom.Move {
				o.addSegment(s)
				visit(s)
			}
		}
	})
}

func (o *Occupancy) addSegment(s geom.Segment) {
	length := 0.0
	for t := 0.0; t < 1; t += 0.25 {
		length += s.At(t + 0.25).Sub(s.At(t)).Len()
	}
	if steps := math.Ceil(length/cellSize) + 1; o.afford(steps) {
		for i := 0.0; i <= steps; i++ {
			o.inked[cellOf(s.At(i/steps))] = true
		}
	}
}

// AddTexts marks the lines that [Text.AppendLines] made, with some room around them.
func (o *Occupancy) AddTexts(lines []schematic.Item) {
	for _, line := range lines {
		o.addBox(lineBounds(line).Grow(cellSize))
	}
}

func (o *Occupancy) addBox(box geom.Box) {
	o.eachCell(box, func(cell [2]int32) { o.inked[cell] = true })
}

func (o *Occupancy) eachCell(box geom.Box, visit func([2]int32)) {
	if box.Empty() || !o.afford((box.Width()/cellSize+2)*(box.Height()/cellSize+2)) {
		return
	}
	first, last := cellOf(box.Min), cellOf(box.Max)
	for x := range min(last[0]-first[0], maxOccupancyWork) + 1 {
		for y := range min(last[1]-first[1], maxOccupancyWork) + 1 {
			visit([2]int32{first[0] + x, first[1] + y})
		}
	}
}

// Clearest returns the first of the texts that covers the least ink. A text that leaves the paper is the last choice.
func (o *Occupancy) Clearest(places []Text) Text {
	best, least := places[0], math.MaxInt
	for i := 0; i < len(places) && least > 0; i++ {
		covered := 0
		for _, line := range places[i].AppendLines(nil) {
			box := lineBounds(line)
			if !o.paper.Empty() && o.paper.Union(box) != o.paper {
				covered += maxOccupancyWork
			}
			o.eachCell(box, func(cell [2]int32) {
				if o.inked[cell] {
					covered++
				}
			})
		}
		if covered < least {
			best, least = places[i], covered
		}
	}
	return best
}
