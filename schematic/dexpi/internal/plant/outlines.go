package plant

import (
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/geom"
)

// maxOutlineWork limits the boxes and path steps that are tested for one sheet. Past it, loose ends stay loose.
const maxOutlineWork = 1 << 23

// outlines finds what a pipe is drawn up to where no port is: the side of another pipe, or the wall of a vessel.
type outlines struct {
	graphics []graphic
	joined   joinedPairs
	work     int
}

func (m *Model) findOutlines(joined joinedPairs) *outlines {
	o := &outlines{joined: joined}
	for _, g := range m.graphics {
		if it := g.item; it != nil && !g.isLabel && it.takesPipesAnywhere() {
			o.graphics = append(o.graphics, g)
		}
	}
	return o
}

// takesPipesAnywhere reports whether a pipe that ends on the item's lines is attached to it. A valve whose ports the file
// gives has no others.
func (it *Item) takesPipesAnywhere() bool {
	switch it.Family {
	case schematic.RoleEquipment, schematic.RoleNozzle:
		return true
	case schematic.RoleFitting:
		return (it.PortsAreGuessed || len(it.Ports) == 0) && !it.isMark()
	}
	return it.Role == Pipe && !it.IsSignal
}

// under returns the item on whose lines an end of a pipe lies, or nil. It is also nil if the pipe is connected to one such
// item already, or to one of its nozzles.
func (o *outlines) under(pipe *Item, at geom.Point) (found *Item) {
	if o.work += len(o.graphics); o.work > maxOutlineWork {
		return nil
	}
	for _, g := range o.graphics {
		it := g.item
		if it == pipe || !it.body.Grow(TouchDistance).Contains(at) {
			continue
		}
		if o.work += g.use.Symbol.Size(); o.work > maxOutlineWork {
			return nil
		}
		switch {
		case !(draw.DistanceToLines(g.use, at) <= TouchDistance):
		case o.joined[[2]*Item{pipe, it}]:
			return nil
		case found == nil || found.Family == schematic.RoleEquipment:
			found = it
		}
	}
	return found
}
