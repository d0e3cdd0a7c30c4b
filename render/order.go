package render

import (
	"offpage/render/internal/paint"
	"offpage/schematic/geom"
)

const (
	orderCells = 32 // along each side of the grid that tracks painting order

	// In a picture with more steps or nodes than these, only fills are tracked. Lines and texts of different
	// colours may then change places where they cross, but nothing ever changes places with a fill.
	maxExactSteps = 100_000
	maxExactNodes = 2000
)

// paintOrder records which nodes paint in each cell of a grid, to tell whether a stroke can join an earlier path
// without changing the picture. It can if all that was painted near it since that path is lines and texts of its own
// colour, whose order does not show. A node with a higher index is painted later.
type paintOrder struct {
	exact   bool // lines and texts are tracked, and not only fills
	grid    paint.Grid
	cells   [orderCells * orderCells]orderCell
	topNode int // the highest node in any cell
}

// orderCell sums up what is painted in one cell.
type orderCell struct {
	topNode        int32 // the highest node
	topOtherColour int32 // the highest node whose colour is not that of topNode
	colourID       int32 // that of topNode, or 0 if it hides what is beneath it
}

// start prepares for a sheet with the given number of path steps.
func (o *paintOrder) start(sheet *paint.Sheet, steps int) {
	o.grid, o.exact = sheet.Grid(orderCells), steps <= maxExactSteps
}

// record notes that a node paints within a box.
func (o *paintOrder) record(s *style, node int, box geom.Box) {
	colourID, n := s.colourID, int32(node)
	if s.covers() {
		colourID = 0
	} else if !o.exact || max(node, o.topNode) >= maxExactNodes {
		return
	}
	o.topNode = max(o.topNode, node)
	for i := range o.grid.Span(box).Cells {
		switch cell := &o.cells[i]; {
		case cell.colourID == colourID:
			cell.topNode = max(cell.topNode, n)
		case n >= cell.topNode:
			*cell = orderCell{n, cell.topNode, colourID}
		default:
			cell.topOtherColour = max(cell.topOtherColour, n)
		}
	}
}

// canJoin reports whether a stroke within a box can be painted as part of a node without changing the picture.
func (o *paintOrder) canJoin(s *style, node int, box geom.Box) bool {
	if node >= o.topNode {
		return true
	}
	for i := range o.grid.Span(box).Cells {
		cell := &o.cells[i]
		if int(cell.topOtherColour) > node || int(cell.topNode) > node && cell.colourID != s.colourID {
			return false
		}
	}
	return true
}
