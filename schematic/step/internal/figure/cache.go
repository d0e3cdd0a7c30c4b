package figure

import (
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// cache remembers what was last worked out for a few instances. It stays small in the many files
// that write every style afresh for each line.
type cache[T any] [256]struct {
	source entity.Entity
	units  units
	value  T
}

func (c *cache[T]) get(e entity.Entity, u units) (T, bool) {
	slot := &c[e.Index()%len(c)]
	return slot.value, slot.source == e && slot.units == u
}

func (c *cache[T]) put(e entity.Entity, u units, value T) T {
	slot := &c[e.Index()%len(c)]
	slot.source, slot.units, slot.value = e, u, value
	return value
}

// caches belong to one reader.
type caches struct {
	unitCache       cache[units]
	assignmentCache cache[style]
	penCache        cache[*schematic.Pen]
	letteringCache  cache[lettering]
	fontCache       cache[string]

	solidPens map[solidPen]*schematic.Pen
	marks     map[markKey]*schematic.Symbol
}

type solidPen struct {
	colour schematic.Colour
	width  float64
}

func newCaches() caches {
	return caches{solidPens: map[solidPen]*schematic.Pen{}, marks: map[markKey]*schematic.Symbol{}}
}

// solid returns the one pen of a colour and width.
func (c *caches) solid(colour schematic.Colour, width float64) *schematic.Pen {
	key := solidPen{colour, width}
	if c.solidPens[key] == nil {
		c.solidPens[key] = &schematic.Pen{Colour: colour, Width: width}
	}
	return c.solidPens[key]
}
