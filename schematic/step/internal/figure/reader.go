package figure

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/slab"
)

var (
	representation        = entity.TypeOf("representation")
	representationName    = representation.Attr("name")
	representationItems   = representation.Attr("items")
	representationContext = representation.Attr("context_of_items")
	className             = entity.AttrOf("group.name")
	itemName              = entity.AttrOf("representation_item.name")
)

// maxNesting is how deep the items, curves, points or units of one representation may lie within one another.
const maxNesting = schematic.MaxDepth

// context holds what an item inherits from the items and representations through which it is reached.
type context struct {
	style        style            // used where the item has no style of its own
	override     style            // set by overriding items; it wins over the item's own style
	symbolColour schematic.Colour // replaces the colours of all items in a symbol
	scope        scope
	units        units // set only for a figure that is a single item; zero means millimetres
	inElement    bool  // within an element, a named symbol is not an element of its own
	geodetic     bool  // X and Y are swapped
}

// reader reads one figure at a time, and keeps its buffers and caches for the next.
type reader struct {
	*Library
	figure *Figure
	units  units
	layer  string
	styled entity.Entity // the styled item that is being read

	items       []schematic.Item // the graphics drawn since the last part was added
	parts       []Part
	relations   []Relation
	toDraw      []entity.Entity // the items of the figure
	points      []geom.Point
	stack       []entity.Entity        // the nested instances that are being read, outermost first
	drawn       map[entity.Entity]bool // nil unless the figure has callouts
	work        int                    // the steps spent on the current item of the figure
	lastContext *context               // the context last interned, kept to avoid taking the lock

	figureStore   slab.Slab[Figure]
	partStore     slab.Slab[Part]
	relationStore slab.Slab[Relation]
	caches
}

func newReader(l *Library) *reader { return &reader{Library: l, caches: newCaches()} }

// TrimName removes the spaces around a name. Some programs write a space for an empty name.
func TrimName(name string) string { return strings.TrimSpace(name) }

// Name returns a representation's name. A schematic element is also a class, and the name of the class is preferred.
func Name(e entity.Entity) string {
	if name := TrimName(e.Text(className)); name != "" {
		return name
	}
	// Representations must have unique names, so a program may call one that has no tag after its instance: "#123".
	name := TrimName(e.Text(representationName))
	if digits, ok := strings.CutPrefix(name, "#"); ok && e.Has(className) && strings.Trim(digits, "0123456789") == "" {
		return ""
	}
	return name
}

func (r *reader) read(f *Figure) {
	if f.Unit = 1; r.budget.Exhausted() {
		return
	}
	c := *f.inherited
	r.figure, r.units, r.layer, r.drawn, r.work = f, cmp.Or(c.units, millimetres), "", nil, 0
	if r.toDraw = r.toDraw[:0]; f.Source.Is(occurrence) {
		f.Line = f.Source.Line()
	}
	if f.Source.Is(representation) {
		f.Name, r.units = Name(f.Source), r.unitsOf(f.Source.Ref(representationContext))
		r.readSXFName(&c)
		c.inElement = c.inElement || isSymbol(f.Source) && f.Title() != ""
		if r.enter(f.Source, &c) {
			r.toDraw = slices.AppendSeq(r.toDraw, f.Source.Refs(representationItems))
			r.toDraw = append(r.toDraw, r.sortedRelationships(f.Source)...)
		}
	} else {
		r.toDraw = append(r.toDraw, f.Source)
	}
	f.Unit = r.units.length
	if slices.ContainsFunc(r.toDraw, func(e entity.Entity) bool { return e.Is(callout) }) {
		r.drawn = map[entity.Entity]bool{}
	}
	r.readItems(&c)
	r.drawLibrarySymbol(&c)
	r.flushGraphics()
	f.Parts, f.Relations = r.partStore.Clone(r.parts), r.relationStore.Clone(r.relations)
	r.parts, r.relations = r.parts[:0], r.relations[:0]
}

// readItems draws the figure's items. It leaves out an item that takes too much work, and stops when the file's budget
// is used up.
func (r *reader) readItems(c *context) {
	// All readers share the budget, so each charges it only now and then.
	const chargeEvery = 10_000
	uncharged := len(r.toDraw) + len(r.figure.Name)/16
	for i, item := range r.toDraw {
		r.file.PrefetchAhead(r.toDraw, i)
		items, parts := r.items, len(r.parts)
		r.work = 0
		r.drawOnce(item, c)
		if uncharged += min(r.work, maxItemWork); r.work > maxItemWork {
			item.Problemf(schematic.Error, codes.Limit,
				"it expands to more than %d path steps and is not drawn; look for curves, sets or texts that multiply each other, or split it", maxItemWork)
			r.items, r.parts = items, r.parts[:parts]
		}
		if uncharged > chargeEvery {
			if !r.budget.Spend(uncharged) {
				return
			}
			uncharged = 0
		}
	}
	r.budget.Spend(uncharged)
}

// spend counts work, and reports whether more may be done on the present item.
func (r *reader) spend(work int) bool {
	r.work = min(r.work+work, 2*maxItemWork)
	return r.work <= maxItemWork
}

// push puts an instance that may contain others on the stack. It returns false if that would form a cycle or pass a
// limit. If it returns true, the caller must call pop.
func (r *reader) push(e entity.Entity) bool {
	switch {
	case !r.spend(2 + len(r.stack)/4):
	case slices.Contains(r.stack, e):
		reportCycle(e)
	case len(r.stack) >= maxNesting:
		e.Problemf(schematic.Error, codes.Limit, "it lies within more than %d others and is left out; flatten them", maxNesting)
	default:
		r.stack = append(r.stack, e)
		return true
	}
	return false
}

func (r *reader) pop() { r.stack = r.stack[:len(r.stack)-1] }

// flushGraphics makes a part of the graphics that were drawn since the last part.
func (r *reader) flushGraphics() {
	if len(r.items) > 0 {
		symbol := schematic.NewSymbol(r.figure.Name, slices.Clip(r.items))
		r.parts = append(r.parts, Part{Symbol: symbol, Matrix: geom.Identity(), Extras: noExtras})
		r.items = nil
	}
}

func (r *reader) addPart(p Part) { r.addPartOn(r.layer, p) }

func (r *reader) addPartOn(layer string, p Part) {
	r.flushGraphics()
	r.spend(16)
	switch {
	case p.Extras != nil:
		p.Layer = layer
	case layer == "":
		p.Extras = noExtras
	default:
		if r.layerExtras[layer] == nil {
			r.layerExtras[layer] = &Extras{Layer: layer}
		}
		p.Extras = r.layerExtras[layer]
	}
	r.parts = append(r.parts, p)
}

// addShape draws a path, unless it is a mere point or not finite.
func (r *reader) addShape(source entity.Entity, shape schematic.Shape) {
	if r.spend(4+shape.Path.Len()) && isDrawable(source, shape.Path) {
		shape.Layer = r.layer
		r.items = append(r.items, &shape)
	}
}

// isDrawable reports whether a path is finite and has some length. If not, it records a problem on the source.
func isDrawable(source entity.Entity, path geom.Path) bool {
	if !path.Finite() {
		badGeometry(source, "its coordinates overflow; check its numbers and units")
		return false
	}
	for s := range path.Segments(geom.Identity()) {
		if s.From != s.To || s.Op == geom.Cubic && (s.P1 != s.From || s.P2 != s.From) {
			return true
		}
	}
	badGeometry(source, "it has no length; remove it or move its ends apart")
	return false
}

func reportCycle(e entity.Entity) {
	e.Problemf(schematic.Error, codes.Cycle, "it is defined through itself; make it refer to another instance")
}

func badGeometry(e entity.Entity, fault string) {
	e.Problemf(schematic.Warning, codes.BadGeometry, "it is not drawn: %s", fault)
}
