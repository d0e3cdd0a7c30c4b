package proteus

import (
	"cmp"
	"math"

	"offpage/internal/codes"
	"offpage/internal/lazy"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/canvas"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// catalogueAdvice tells the user what to do about a symbol that the catalogue lacks.
const catalogueAdvice = "export the drawing with its ShapeCatalogue"

// discNumber matches the registration numbers of the DISC profile, such as ND0008 and PV005A.
var discNumber = lazy.Regexp(`^(ND\d{4}[A-Z]?|[A-Z]{2}\d{3}[A-Z])$`)

// chooseProfiles puts the profile that suits the catalogue first, and works out what to tell the user about a symbol that
// no profile has.
func (r *reader) chooseProfiles() {
	var numbers []string
	disc := 0
	for _, e := range r.catalogue {
		if e.registrationNumber != "" {
			numbers = append(numbers, e.registrationNumber)
		}
		if discNumber().MatchString(e.registrationNumber) {
			disc++
		}
	}
	r.profiles = r.profiles.RankedFor(numbers)
	switch {
	case 2*r.profiles.Count(numbers) > len(numbers):
		r.profileAdvice = "the open profile has most of the others but not this one, so export it in the drawing's ShapeCatalogue"
	case disc > 0 && 2*disc >= len(numbers):
		r.profileAdvice = `open version 0.4 of the DISC profile, "DISC Profile 0.4.xml.zip", together with the drawing; later versions number the symbols differently`
	default:
		r.profileAdvice = "open the profile that has it together with the drawing"
	}
}

// drawSymbol draws the symbol that an item names, from the catalogue or else from a profile. If neither has it, an item
// with no shapes of its own gets a placeholder.
func (r *reader) drawSymbol(p itemNode, hasShapes, hasTexts bool) {
	name, it := r.symbolName(p.node), p.item
	if name == "" || it.Role == plant.DataOnly || it.Role == plant.PipeRun {
		return
	}
	e, matrix := r.loadEntry(name, 0, it.Line), r.placement(p.node)
	switch {
	case e == nil:
		if !hasShapes && needsPlaceholder(p, hasTexts, r.extent(p.node)) {
			r.addPlaceholder(p, name, catalogueAdvice)
		}
	case !e.symbol.Empty() || len(e.templates) > 0:
		if matrix.Finite() {
			r.drawEntry(p, e, matrix)
		} else {
			r.reportUnplaced(p, hasShapes)
		}
	case e.registrationNumber != "":
		if symbol := r.profiles.FindNumber(e.registrationNumber); symbol != nil && matrix.Finite() {
			it.Symbol = e.registrationNumber
			symbol.Draw(r.Canvas, it, matrix, it.Line, hasTexts || hasTextLabel(p.node))
		} else if !hasShapes || it.Role == plant.Annotation || p.node.Name == "PropertyBreak" {
			// A label or a property break needs its symbol even if it has shapes, since those are only leader lines.
			r.addPlaceholder(p, e.registrationNumber, r.profileAdvice)
		}
	}
}

func hasTextLabel(n *xmltree.Node) bool {
	for label := range n.All("Label") {
		if label.Child("Text") != nil {
			return true
		}
	}
	return false
}

// needsPlaceholder reports whether an item whose ComponentName is not in the catalogue lacks a symbol. For labels,
// signal lines and tees of no size it does not: their ComponentName only says what kind of item they are.
func needsPlaceholder(p itemNode, hasTexts bool, extent geom.Box) bool {
	isPoint := !extent.Empty() && canvas.LongerSide(extent) == 0 && p.node.Child("ConnectionPoints") != nil
	return !isPoint && p.node.Name != "Label" && (p.item.Role != plant.Annotation || !hasTexts) && (!p.item.IsSignal || p.item.Connector != nil)
}

// addPlaceholder gives the item a placeholder. An item with neither a position nor an extent gets none, since it is
// only plant data.
func (r *reader) addPlaceholder(p itemNode, name, advice string) {
	at, extent := r.location(p.node), r.extent(p.node)
	if !at.Finite() && canvas.LongerSide(extent) > 0 {
		at = extent.Centre()
	}
	if at.Finite() {
		p.item.Symbol = name
		r.AddMissingSymbol(p.item, name, at, extent, p.item.Line, advice)
	}
}

// reportUnplaced reports an item that is meant to be on the sheet, but has no position.
func (r *reader) reportUnplaced(p itemNode, showsItself bool) {
	if !showsItself && (p.node.Child("Position") != nil || canvas.LongerSide(r.extent(p.node)) > 0) {
		r.Addf(schematic.Warning, codes.BadGeometry, p.node.Line, "the symbol of a %s is not drawn, since it has no position; give it one", p.node.Name)
	}
}

func (r *reader) drawEntry(p itemNode, e *catalogueEntry, matrix geom.Matrix) {
	it := p.item
	matrix = matrix.Mul(geom.Translate(e.offset))
	matrix = geom.Translate(r.shiftIntoExtent(p, &schematic.Use{Symbol: e.symbol.Shapes, Matrix: matrix}, e)).Mul(matrix)
	r.shapeBounds = r.shapeBounds.Union(r.Bounds.Of(&schematic.Use{Symbol: e.symbol.Shapes, Matrix: matrix}))
	r.symbolScales = append(r.symbolScales, math.Sqrt(math.Abs(matrix.Det())))
	it.Symbol = cmp.Or(e.registrationNumber, e.symbol.Shapes.Name)
	r.DrawSymbol(it, e.symbol, matrix, it.Line)
	if len(e.templates) == 0 || !r.Spend(e.templateCost, it.Line) {
		return
	}
	for _, template := range e.templates {
		if t, ok := r.readText(template.node, it); ok {
			r.DrawText(it, t.Place(matrix.Mul(template.matrix)), it.Line)
		}
	}
}
