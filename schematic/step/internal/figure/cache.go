package figure

import (
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// cache remembers the latest results for up to 256 instances. It has a fixed size because many files write a new style
// for every line.
type cache[T any] [256]struct {
	source entity.Entity
	units  units
	value  T
}

// get returns the value for e. The value is meaningless unless the second result is true.
func (c *cache[T]) get(e entity.Entity, u units) (T, bool) {
	slot := &c[e.Index()%len(c)]
	return slot.value, slot.source == e && slot.units == u
}

func (c *cache[T]) put(e entity.Entity, u units, value T) T {
	slot := &c[e.Index()%len(c)]
	slot.source, slot.units, slot.value = e, u, value
	return value
}

// caches holds the caches of one reader, so they need no lock.
type caches struct {
	lastUnits       listedUnits
	unitCache       cache[units]
	assignmentCache cache[style]
	penCache        cache[*schematic.Pen]
	textFormatCache cache[textFormat]
	fontCache       cache[string]

	layerExtras map[string]*Extras
	solidPens   map[penKey]*schematic.Pen
	marks       map[markKey]*schematic.Symbol
}

type penKey struct {
	colour schematic.Colour
	width  float64
}

func newCaches() caches {
	return caches{layerExtras: map[string]*Extras{}, solidPens: map[penKey]*schematic.Pen{}, marks: map[markKey]*schematic.Symbol{}}
}

// solidPen returns the shared pen of a colour and width.
func (c *caches) solidPen(colour schematic.Colour, width float64) *schematic.Pen {
	key := penKey{colour, width}
	if c.solidPens[key] == nil {
		c.solidPens[key] = &schematic.Pen{Colour: colour, Width: width}
	}
	return c.solidPens[key]
}
