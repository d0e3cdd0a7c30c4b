package proteus

import (
	"slices"

	"offpage/internal/prose"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/network"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
	"offpage/schematic/internal/touch"
)

// maxSearched is the largest number of members for which a segment's geometry is searched. In a larger segment, only
// their order in the file counts.
const maxSearched = 128

// maxStatedGap is how far apart in millimetres two neighbours in the file may be drawn, for their joint to count as stated.
const maxStatedGap = 0.25

// segment holds the members of a piping segment, which are its pipes and components, while they are being connected.
// Members that are connected so far, directly or through others, form a group.
type segment struct {
	*reader
	node    *xmltree.Node
	run     *plant.Item
	members []*plant.Item
	nodes   []*xmltree.Node // the members' XML elements
	group   []int           // a union-find forest: for each member, another of its group, or itself if it is the root
	joints  []joint

	ends     [2]statedEnd // where the segment starts and ends; either may lack its item
	terminal [2]int       // the member at each of those ends; -1 if it is not known
	directed bool         // the fluid goes from the first terminal member to the second
}

// joint connects two members of a segment, by their indexes.
type joint struct {
	from, to int
	reason   string // why it is inferred; empty if it is stated
	directed bool
	isAlong  bool // the second member lies part of the way along the first, which is a pipe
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
//
// A joint counts as stated only if the order in the file and the drawing agree on it. Here that is A-V.
func (r *reader) connectSegment(n *xmltree.Node, run *plant.Item) {
	s := segment{reader: r, node: n, run: run, terminal: [2]int{-1, -1}}
	for child := range n.Children() {
		if it := r.items[child]; it != nil && it.Role <= plant.Pipe && (n.Name == "PipingNetworkSegment" || it.Role == plant.Pipe) {
			s.members, s.group, s.nodes = append(s.members, it), append(s.group, len(s.group)), append(s.nodes, child)
		}
	}
	stated := r.statedEnds(n)
	s.directed = s.statesFlow(stated)
	if len(s.members) == 0 {
		for _, from := range stated[0][:min(len(stated[0]), maxSearched)] {
			for _, to := range stated[1][:min(len(stated[1]), 2)] {
				r.Connect(network.Connection{From: from.item, FromPort: from.port, To: to.item, ToPort: to.port, Directed: s.directed})
			}
		}
		return
	}
	if len(s.members) <= maxSearched {
		s.joinTouching()
	}
	s.joinInOrder()
	s.connectEnds(stated)
	s.directJoints()
	s.readArrows()
	for _, j := range s.joints {
		s.connectJoint(j)
	}
	s.connectFreeEnds()
}

// connectJoint records the connection for a joint. A tee that lies along a pipe gets two, since the pipe leads into it
// and goes on from it.
func (s *segment) connectJoint(j joint) {
	c := network.Connection{From: s.members[j.from], To: s.members[j.to], Directed: j.directed, Reason: j.reason}
	if j.isAlong && !j.directed {
		c.ToPort.Name, c.Directed = "1", s.directed
		s.Connect(network.Connection{From: c.To, FromPort: schematic.Port{Name: "2"}, To: c.From, Directed: s.directed, Reason: j.reason})
	}
	s.Connect(c)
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
func (s *segment) join(j joint) {
	if a, b := s.root(j.from), s.root(j.to); a != b {
		s.group[b] = a
		s.joints = append(s.joints, j)
	}
}

func (s *segment) gap(i, j int) float64 { return s.members[i].PortDistance(s.members[j].Ports...) }

// joinTouching joins members by their geometry: first neighbours in the file whose ports touch, then any members whose
// ports touch, and then a pipe and a member that lies part of the way along it, as a tee does.
func (s *segment) joinTouching() {
	for i := 1; i < len(s.members); i++ {
		if s.gap(i-1, i) <= maxStatedGap {
			s.join(joint{from: i - 1, to: i})
		}
	}
	for i := range s.members {
		for j := range i {
			if s.root(i) != s.root(j) && s.gap(j, i) <= touch.Distance {
				s.join(joint{from: j, to: i, reason: touch.AtPort})
			}
		}
	}
	for i, pipe := range s.members {
		if pipe.Role != plant.Pipe || len(s.joints) == len(s.members)-1 {
			continue
		}
		points := s.centreLine(i)
		for j, it := range s.members {
			if len(it.Ports) > 0 && s.root(i) != s.root(j) && stepThrough(it.Ports[0], points, touch.Distance) != (geom.Point{}) {
				s.join(joint{from: i, to: j, reason: "it is drawn on the pipe", isAlong: true})
			}
		}
	}
}

// joinInOrder joins what is still apart, in the order of the file. A member is joined to the nearest in the group of the
// one before it, so that a gap in the drawing opens no way round a valve.
func (s *segment) joinInOrder() {
	for i := 1; i < len(s.members); i++ {
		from := i - 1
		if len(s.members) <= maxSearched && s.root(from) != s.root(i) && len(s.members[from].Ports) > 0 {
			for j := range s.members {
				if s.root(j) == s.root(from) && s.gap(j, i) < s.gap(from, i)-touch.Distance {
					from = j
				}
			}
		}
		s.join(joint{from: from, to: i, reason: "the two are apart on the drawing, but follow each other in the file"})
	}
}

// centreLine returns the points of the member at an index, which is a pipe.
func (s *segment) centreLine(i int) (points []geom.Point) {
	for n := range s.nodes[i].All("Coordinate") {
		points = append(points, s.pointWithoutReport(n))
	}
	return points
}

// stepThrough returns the straight part of a line that passes within reach of a point, as a vector. It is zero if there
// is none.
func stepThrough(p geom.Point, line []geom.Point, reach float64) geom.Point {
	for i := 1; i < len(line); i++ {
		if line[i] != line[i-1] && touch.DistanceToSegment(p, line[i-1], line[i]) <= reach {
			return line[i].Sub(line[i-1])
		}
	}
	return geom.Point{}
}

// connectEnds connects the segment to the items that it names as its start and its end. Such an item may also be the
// segment's own first or last member.
func (s *segment) connectEnds(stated [2][]statedEnd) {
	for side, ends := range stated {
		for _, end := range ends {
			member := -1
			switch {
			case end.item == s.run:
			case end.item.Parent == s.run:
				member = slices.Index(s.members[:min(len(s.members), maxSearched)], end.item)
			default:
				named := end.item
				end.item = s.correctNozzle(named, firstEnd(stated[1-side]).item)
				member = s.nearestMember(end.item, side*(len(s.members)-1))
				s.Connect(end.connection(s.members[member], side, s.directed, prose.If(end.item != named, "the pipe touches this nozzle, although the file names another")))
			}
			if s.ends[side].item == nil {
				s.ends[side], s.terminal[side] = end, member
			}
		}
	}
}

// correctNozzle returns the item at an end of the segment, which is normally the named one. COMOS sometimes names the
// wrong nozzle of the right equipment; then it returns the nozzle that the segment touches.
func (s *segment) correctNozzle(named, otherEnd *plant.Item) *plant.Item {
	touches := func(nozzle *plant.Item) bool {
		return nozzle.Role == plant.Nozzle && nozzle != otherEnd && s.members[s.nearestMember(nozzle, 0)].PortDistance(nozzle.Ports...) <= touch.Distance
	}
	if !s.dialect.comos || named.Role != plant.Nozzle || named.Parent == nil || len(named.Parent.Children) > maxSearched || touches(named) {
		return named
	}
	if i := slices.IndexFunc(named.Parent.Children, touches); i >= 0 {
		return named.Parent.Children[i]
	}
	return named
}

// nearestMember returns the index of the member that lies nearest to the item at an end of the segment. The preferred
// one, which is the first or the last, wins unless another is clearly nearer.
func (s *segment) nearestMember(end *plant.Item, preferred int) int {
	best := preferred
	if len(s.members) > maxSearched || len(s.members[best].Ports) == 0 {
		return best
	}
	least := s.members[best].PortDistance(end.Ports...)
	for i, it := range s.members {
		if d := it.PortDistance(end.Ports...); d < least-touch.Distance {
			best, least = i, d
		}
	}
	return best
}

// connectFreeEnds handles a segment whose Connection leaves an end unnamed. Each port that touches neither another
// member nor the named item is connected by its position. Ports that the reader has made up for a component are not.
func (s *segment) connectFreeEnds() {
	if s.ends[0].item != nil && s.ends[1].item != nil || len(s.members) > maxSearched {
		return
	}
	known := append([]*plant.Item{s.ends[0].item, s.ends[1].item}, s.members...)
	for i, member := range s.members {
		for _, port := range member.Ports[:min(len(member.Ports), maxFreePorts)] {
			taken := func(it *plant.Item) bool {
				return it != nil && it != member && it.PortDistance(port) <= touch.Distance
			}
			if !member.PortsAreGuessed && !slices.ContainsFunc(known, taken) {
				s.ConnectByPosition(member, port, s.flowAtFreeEnd(i, port))
			}
		}
	}
}

// maxFreePorts limits how many ports of one member are connected by their position.
const maxFreePorts = 8

// flowAtFreeEnd returns the direction at a port of the member at an index, if that port is the end of the segment that
// the file leaves unnamed.
func (s *segment) flowAtFreeEnd(i int, port geom.Point) schematic.Flow {
	pipe := s.members[i]
	if !s.directed || pipe.Role != plant.Pipe || len(pipe.Ports) != 2 {
		return ""
	}
	for side, flow := range [...]schematic.Flow{schematic.FlowIn, schematic.FlowOut} {
		if s.terminal[side] != i || s.ends[side].item != nil {
			continue
		}
		// A pipe that is the whole segment has both ends. The one nearer to the named item is not the free one.
		named := s.ends[1-side].item
		if s.terminal[1-side] != i || named != nil && named.PortDistance(port) > named.PortDistance(pipe.Ports...) {
			return flow
		}
	}
	return ""
}
