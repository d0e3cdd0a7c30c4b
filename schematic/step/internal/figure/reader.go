package figure

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/step/internal/entity"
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

// context is what an item inherits from the way by which it is reached.
type context struct {
	style    style            // for what has none of its own
	forced   style            // by overrides
	tint     schematic.Colour // of a symbol, in place of its items' colours
	scope    scope
	units    units // for a figure of one item; zero for the default
	inside   bool  // an element, so that named symbols are no elements of their own
	geodetic bool  // X and Y are swapped
}

// reader reads one figure at a time, and keeps its buffers and caches for the next.
type reader struct {
	*Library
	figure *Figure
	units  units
	layer  string
	styled entity.Entity // the styled item that is being read

	items   []schematic.Item // since the last part
	parts   []Part
	ties    []Tie
	listed  []entity.Entity
	points  []geom.Point
	open    []entity.Entity        // what is being read, outermost first
	drawn   map[entity.Entity]bool // nil unless the figure has callouts
	work    int                    // on the present item of the figure
	context *context               // the last that was handed to a part

	caches
}

func newReader(l *Library) *reader { return &reader{Library: l, caches: newCaches()} }

// Label returns a name without the spaces around it, with which some programs fill an empty one.
func Label(name string) string { return strings.TrimSpace(name) }

// Name returns a representation's name. That of a schematic element is its class's, if it has one.
func Name(e entity.Entity) string {
	if name := Label(e.Text(className)); name != "" {
		return name
	}
	return Label(e.Text(representationName))
}

func (r *reader) read(f *Figure) {
	if f.Unit = 1; r.budget.Load() < 0 {
		return
	}
	c := *f.context
	r.figure, r.units, r.layer, r.drawn, r.work = f, cmp.Or(c.units, millimetres), "", nil, 0
	f.Line, r.listed = f.Source.Line(), r.listed[:0]
	if f.Source.Is(representation) {
		f.Name, r.units = Name(f.Source), r.unitsOf(f.Source.Ref(representationContext))
		r.readSXFName(&c)
		c.inside = c.inside || isSymbol(f.Source) && f.Title() != ""
		if r.visible(f.Source, &c) {
			r.listed = slices.AppendSeq(r.listed, f.Source.Refs(representationItems))
			r.listed = append(r.listed, r.related(f.Source)...)
		}
	} else {
		r.listed = append(r.listed, f.Source)
	}
	f.Unit = r.units.length
	if slices.ContainsFunc(r.listed, func(e entity.Entity) bool { return e.Is(callout) }) {
		r.drawn = map[entity.Entity]bool{}
	}
	r.readItems(&c)
	r.endRun()
	f.Parts, f.Ties = slices.Clone(r.parts), slices.Clone(r.ties)
	r.parts, r.ties = r.parts[:0], r.ties[:0]
}

// readItems draws the figure's items, leaving out each that is too much work, and all once the file is.
func (r *reader) readItems(c *context) {
	// The budget is shared, so it is drawn on in large amounts.
	const instalment = 10_000
	owed := len(r.listed) + len(r.figure.Name)/16
	for _, item := range r.listed {
		items, parts := r.items, len(r.parts)
		r.work = 0
		r.drawOnce(item, c)
		if owed += min(r.work, maxItemWork); r.work > maxItemWork {
			item.Problemf(schematic.Error, codes.Limit,
				"it expands to more than %d path steps and is not drawn; look for curves, sets or texts that multiply each other, or split it", maxItemWork)
			r.items, r.parts = items, r.parts[:parts]
		}
		if owed > instalment {
			if r.budget.Add(-int64(owed)) < 0 {
				return
			}
			owed = 0
		}
	}
	r.budget.Add(-int64(owed))
}

// spend counts work, and reports whether more may be done on the present item.
func (r *reader) spend(work int) bool {
	r.work = min(r.work+work, 2*maxItemWork)
	return r.work <= maxItemWork
}

// descend starts on an instance that may hold others of its kind. If it may be read, ascend must follow.
func (r *reader) descend(e entity.Entity) bool {
	switch {
	case !r.spend(2 + len(r.open)/4):
	case slices.Contains(r.open, e):
		reportCycle(e)
	case len(r.open) >= maxNesting:
		e.Problemf(schematic.Error, codes.Limit, "it lies within more than %d others and is left out; flatten them", maxNesting)
	default:
		r.open = append(r.open, e)
		return true
	}
	return false
}

func (r *reader) ascend() { r.open = r.open[:len(r.open)-1] }

// endRun makes a part of the graphics that were drawn since the last.
func (r *reader) endRun() {
	if len(r.items) > 0 {
		symbol := schematic.NewSymbol(r.figure.Name, slices.Clip(r.items))
		r.parts = append(r.parts, Part{Symbol: symbol, Matrix: geom.Identity(), Details: noDetails})
		r.items = nil
	}
}

func (r *reader) addPart(p Part) {
	r.endRun()
	r.spend(16)
	p.Layer, p.Details = cmp.Or(p.Layer, r.layer), cmp.Or(p.Details, noDetails)
	r.parts = append(r.parts, p)
}

// addShape draws a path, unless it is a mere point or not finite.
func (r *reader) addShape(source entity.Entity, shape schematic.Shape) {
	if r.spend(4+shape.Path.Len()) && sound(source, shape.Path) {
		shape.Layer = r.layer
		r.items = append(r.items, &shape)
	}
}

func sound(source entity.Entity, path geom.Path) bool {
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
