package proteus

import (
	"slices"

	"offpage/internal/xmltree"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// maxSearched is the largest number of members for which a segment's geometry is searched. In a larger segment, only
// their order in the file counts.
const maxSearched = 128

// segment holds the members of a piping segment, which are its pipes and components, while they are being connected.
// Members that are connected so far, directly or through others, form a group.
type segment struct {
	*reader
	members []*plant.Item
	group   []int // a union-find forest: for each member, another of its group, or itself if it is the root
	joined  int   // the number of connections made
}

// connectSegment connects the members of a segment to each other, and its ends to the items that its Connection names.
//
// The order in the file is not always the order along the pipe. Suppose that a file lists pipe B, pipe A and valve V,
// with FromID naming nozzle N, and that they are drawn like this:
//
//	N ----A---- V ----B----
//
// Members that touch are joined first, which gives A-V and B-V. Then neighbours in the file are joined unless they are
// in one group already, so B is not joined to A. Last, N is connected to the nearest member, which is A. Without any
// coordinates the result would be N-B-A-V.
func (r *reader) connectSegment(n *xmltree.Node, run *plant.Item) {
	s := segment{reader: r}
	var nodes []*xmltree.Node
	for child := range n.Children() {
		if it := r.items[child]; it != nil && it.Role <= plant.Pipe && (n.Name == "PipingNetworkSegment" || it.Role == plant.Pipe) {
			s.members, s.group, nodes = append(s.members, it), append(s.group, len(s.group)), append(nodes, child)
		}
	}
	ends := r.statedEnds(n)
	if len(s.members) == 0 {
		r.Connect(ends[0], ends[1])
		return
	}
	if len(s.members) <= maxSearched {
		s.joinTouching(nodes)
	}
	for i := 1; i < len(s.members); i++ {
		s.join(i-1, i)
	}
	for i, end := range ends {
		if end != nil && end != run && end.Parent != run {
			ends[i] = s.correctNozzle(end, ends[1-i])
			r.Connect(s.nearestMember(ends[i], i*(len(s.members)-1)), ends[i])
		}
	}
	s.connectFreeEnds(ends)
}

// root returns the member that stands for the group of member i.
func (s *segment) root(i int) int {
	for s.group[i] != i {
		s.group[i] = s.group[s.group[i]]
		i = s.group[i]
	}
	return i
}

// join connects two members unless they are in one group already, so that the segment has no loops.
func (s *segment) join(i, j int) {
	if a, b := s.root(i), s.root(j); a != b {
		s.group[b] = a
		s.joined++
		s.Connect(s.members[i], s.members[j])
	}
}

// joinTouching joins members by their geometry: first neighbours in the file whose ports touch, then any members whose
// ports touch, and then a pipe and a member that lies part of the way along it, as a tee does. The nodes are the
// members' XML elements.
func (s *segment) joinTouching(nodes []*xmltree.Node) {
	touch := func(i, j int) bool { return s.members[i].PortDistance(s.members[j].Ports...) <= plant.TouchDistance }
	for i := 1; i < len(s.members); i++ {
		if touch(i-1, i) {
			s.join(i-1, i)
		}
	}
	for i := range s.members {
		for j := range i {
			if s.root(i) != s.root(j) && touch(j, i) {
				s.join(j, i)
			}
		}
	}
	for i, pipe := range s.members {
		if pipe.Role != plant.Pipe || s.joined == len(s.members)-1 {
			continue
		}
		var points []geom.Point
		for n := range nodes[i].All("Coordinate") {
			points = append(points, s.pointWithoutReport(n))
		}
		for j, it := range s.members {
			if len(it.Ports) > 0 && s.root(i) != s.root(j) && liesOn(it.Ports[0], points) {
				s.join(i, j)
			}
		}
	}
}

func liesOn(p geom.Point, line []geom.Point) bool {
	for i := 1; i < len(line); i++ {
		step := line[i].Sub(line[i-1])
		along := max(0, min(p.Sub(line[i-1]).Dot(step)/step.Dot(step), 1))
		if line[i-1].Lerp(line[i], along).Sub(p).Len() <= plant.TouchDistance {
			return true
		}
	}
	return false
}

// correctNozzle returns the item at an end of the segment, which is normally the named one. COMOS sometimes names the
// wrong nozzle of the right equipment; then it returns the nozzle that the segment touches.
func (s *segment) correctNozzle(named, otherEnd *plant.Item) *plant.Item {
	touches := func(nozzle *plant.Item) bool {
		return nozzle.Role == plant.Nozzle && nozzle != otherEnd && s.nearestMember(nozzle, 0).PortDistance(nozzle.Ports...) <= plant.TouchDistance
	}
	if !s.dialect.comos || named.Role != plant.Nozzle || named.Parent == nil || len(named.Parent.Children()) > maxSearched || touches(named) {
		return named
	}
	if i := slices.IndexFunc(named.Parent.Children(), touches); i >= 0 {
		return named.Parent.Children()[i]
	}
	return named
}

// nearestMember returns the member that lies nearest to the item at an end of the segment. The member at the index
// preferred, which is the first or the last, wins unless another is clearly nearer.
func (s *segment) nearestMember(end *plant.Item, preferred int) *plant.Item {
	best := s.members[preferred]
	if len(s.members) > maxSearched || len(best.Ports) == 0 {
		return best
	}
	least := best.PortDistance(end.Ports...)
	for _, it := range s.members {
		if d := it.PortDistance(end.Ports...); d < least-plant.TouchDistance {
			best, least = it, d
		}
	}
	return best
}

// connectFreeEnds handles a segment whose Connection leaves an end unnamed. Each pipe end that touches neither a member
// nor the named item is connected by its position.
func (s *segment) connectFreeEnds(ends [2]*plant.Item) {
	if ends[0] != nil && ends[1] != nil || len(s.members) > maxSearched {
		return
	}
	known := append(ends[:], s.members...)
	for _, pipe := range s.members {
		for _, port := range pipe.Ports {
			taken := func(it *plant.Item) bool {
				return it != nil && it != pipe && it.PortDistance(port) <= plant.TouchDistance
			}
			if pipe.Role == plant.Pipe && !slices.ContainsFunc(known, taken) {
				s.ConnectByPosition(pipe, port)
			}
		}
	}
}
