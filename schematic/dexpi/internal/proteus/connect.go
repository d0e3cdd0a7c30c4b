package proteus

import (
	"cmp"
	"slices"

	"offpage/internal/xmltree"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// connect joins the pipes and signals to what lies on them and at their ends.
func (r *reader) connect() {
	logical := r.logicalEnds()
	for _, p := range r.placed {
		if it := p.item; it != nil && len(it.Ports) == 0 && it.Role <= plant.Nozzle {
			it.Ports = sides(it.Body())
			if it.Connector != nil && it.Ports == nil {
				it.Ports = sides(r.extent(p.node).Extend(r.location(p.node)))
			}
		}
	}
	for _, p := range r.placed {
		switch it := p.item; {
		case it == nil:
		case it.Role == plant.Run:
			r.connectRun(p.node, it)
		case it.Signal && it.Connector == nil:
			r.connectSignal(p.node, it, logical[it])
		}
	}
}

// sides stands in for the ports of an item that has no ConnectionPoints.
func sides(box geom.Box) []geom.Point {
	if box.Empty() {
		return nil
	}
	c := box.Centre()
	return []geom.Point{{X: box.Min.X, Y: c.Y}, {X: box.Max.X, Y: c.Y}, {X: c.X, Y: box.Min.Y}, {X: c.X, Y: box.Max.Y}}
}

// logicalEnds returns the start and end of each signal, as either side's associations give them.
func (r *reader) logicalEnds() map[*plant.Item][2]*plant.Item {
	found := map[*plant.Item][2]*plant.Item{}
	set := func(signal *plant.Item, i int, end *plant.Item) {
		ends := found[signal]
		ends[i] = cmp.Or(ends[i], end)
		found[signal] = ends
	}
	for _, p := range r.placed {
		for a := range p.node.All("Association") {
			switch a.Attr("Type") {
			case "has logical start":
				set(p.item, 0, r.associate(a))
			case "has logical end":
				set(p.item, 1, r.associate(a))
			case "is logical start of":
				set(r.associate(a), 0, p.item)
			case "is logical end of":
				set(r.associate(a), 1, p.item)
			}
		}
	}
	return found
}

// statedEnds returns the items that a Connection names; either may be nil.
func (r *reader) statedEnds(n *xmltree.Node) [2]*plant.Item {
	c := n.Child("Connection")
	return [2]*plant.Item{r.refer(c, c.Attr("FromID")), r.refer(c, c.Attr("ToID"))}
}

func (r *reader) connectSignal(n *xmltree.Node, signal *plant.Item, logical [2]*plant.Item) {
	ends := r.statedEnds(n)
	for i := range ends {
		ends[i] = cmp.Or(ends[i], logical[i])
	}
	if ends[0] == ends[1] {
		ends = [2]*plant.Item{cmp.Or(logical[0], ends[0]), logical[1]}
	}
	for _, end := range ends {
		r.Connect(signal, end)
		if end != nil && r.isActuator(end) {
			r.Connect(end, end.Parent)
		}
	}
	if ends[0] == nil || ends[1] == nil {
		for _, port := range signal.Ports[:min(len(signal.Ports), 2)] {
			r.Attach(signal, port)
		}
	}
}

// maxSearched is the number of members up to which a segment's geometry is searched. Past it, their order alone counts.
const maxSearched = 128

// chain is the members of a segment, with the groups that are joined so far.
type chain struct {
	*reader
	members []*plant.Item
	group   []int
	joined  int // connections made
}

// connectRun joins a segment's members in a row, and its ends to the items that it names.
// The order in the file is not always that along the pipe, so members that touch are joined first.
func (r *reader) connectRun(n *xmltree.Node, run *plant.Item) {
	c := chain{reader: r}
	var lines []*xmltree.Node
	for child := range n.Children() {
		if it := r.items[child]; it != nil && it.Role <= plant.Pipe && (n.Name == "PipingNetworkSegment" || it.Role == plant.Pipe) {
			c.members, c.group, lines = append(c.members, it), append(c.group, len(c.group)), append(lines, child)
		}
	}
	ends := r.statedEnds(n)
	if len(c.members) == 0 {
		r.Connect(ends[0], ends[1])
		return
	}
	if len(c.members) <= maxSearched {
		c.joinTouching(lines)
	}
	for i := 1; i < len(c.members); i++ {
		c.join(i-1, i)
	}
	for i, end := range ends {
		if end != nil && end != run && end.Parent != run {
			ends[i] = c.nozzleMeant(end, ends[1-i])
			r.Connect(c.nearest(ends[i], i*(len(c.members)-1)), ends[i])
		}
	}
	c.attachFreeEnds(ends)
}

func (c *chain) root(i int) int {
	for c.group[i] != i {
		c.group[i] = c.group[c.group[i]]
		i = c.group[i]
	}
	return i
}

// join connects two members unless they are joined already, so that the segment has no loops.
func (c *chain) join(i, j int) {
	if a, b := c.root(i), c.root(j); a != b {
		c.group[b] = a
		c.joined++
		c.Connect(c.members[i], c.members[j])
	}
}

// joinTouching joins neighbours that touch, then any that do, then the tees that lie along a pipe.
func (c *chain) joinTouching(lines []*xmltree.Node) {
	touch := func(i, j int) bool { return c.members[i].Distance(c.members[j].Ports...) <= plant.Touch }
	for i := 1; i < len(c.members); i++ {
		if touch(i-1, i) {
			c.join(i-1, i)
		}
	}
	for i := range c.members {
		for j := range i {
			if c.root(i) != c.root(j) && touch(j, i) {
				c.join(j, i)
			}
		}
	}
	for i, pipe := range c.members {
		if pipe.Role != plant.Pipe || c.joined == len(c.members)-1 {
			continue
		}
		var points []geom.Point
		for n := range lines[i].All("Coordinate") {
			points = append(points, c.again(n))
		}
		for j, it := range c.members {
			if len(it.Ports) > 0 && c.root(i) != c.root(j) && liesOn(it.Ports[0], points) {
				c.join(i, j)
			}
		}
	}
}

func liesOn(p geom.Point, line []geom.Point) bool {
	for i := 1; i < len(line); i++ {
		step := line[i].Sub(line[i-1])
		along := max(0, min(p.Sub(line[i-1]).Dot(step)/step.Dot(step), 1))
		if line[i-1].Lerp(line[i], along).Sub(p).Len() <= plant.Touch {
			return true
		}
	}
	return false
}

// nozzleMeant returns the nozzle that the segment touches, where COMOS names another of the same equipment.
func (c *chain) nozzleMeant(named, otherEnd *plant.Item) *plant.Item {
	touches := func(nozzle *plant.Item) bool {
		return nozzle.Role == plant.Nozzle && nozzle != otherEnd && c.nearest(nozzle, 0).Distance(nozzle.Ports...) <= plant.Touch
	}
	if !c.dialect.comos || named.Role != plant.Nozzle || named.Parent == nil || len(named.Parent.Children()) > maxSearched || touches(named) {
		return named
	}
	if i := slices.IndexFunc(named.Parent.Children(), touches); i >= 0 {
		return named.Parent.Children()[i]
	}
	return named
}

// nearest returns the member that lies nearest to an end's item. The usual one wins a tie.
func (c *chain) nearest(end *plant.Item, usual int) *plant.Item {
	best := c.members[usual]
	if len(c.members) > maxSearched || len(best.Ports) == 0 {
		return best
	}
	least := best.Distance(end.Ports...)
	for _, it := range c.members {
		if d := it.Distance(end.Ports...); d < least-plant.Touch {
			best, least = it, d
		}
	}
	return best
}

// attachFreeEnds lets the pipes' ends that meet nothing of the segment find a port, if the Connection leaves one unnamed.
func (c *chain) attachFreeEnds(ends [2]*plant.Item) {
	if ends[0] != nil && ends[1] != nil || len(c.members) > maxSearched {
		return
	}
	known := append(ends[:], c.members...)
	for _, pipe := range c.members {
		for _, port := range pipe.Ports {
			taken := func(it *plant.Item) bool { return it != nil && it != pipe && it.Distance(port) <= plant.Touch }
			if pipe.Role == plant.Pipe && !slices.ContainsFunc(known, taken) {
				c.Attach(pipe, port)
			}
		}
	}
}
