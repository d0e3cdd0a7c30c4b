package graph

import "offpage/schematic/internal/model"

// Supply says how power reaches each net of a set. It is the same for every question, so a supply trace only has to
// follow the feeds back from its start. Its JSON is what web/static/source/trace-supply.js reads.
//
//	supply_terminals.go  the devices' terminals, their nets, and the poles between them
//	supply_ends.go       where power comes from, and where a way to it has to stop
//	supply_feeds.go      the direction in which each pole may carry it
//	supply_parts.go      what each device needs, and what moves each contact
type Supply struct {
	Nets  []Net            `json:"nets"` // one for each of [Graph.Lines]
	Parts map[NodeID]*Part `json:"parts"`

	// Toward gives, for a piece of a net, the next piece on the way to the net's first feed.
	Toward map[NodeID]NodeID `json:"toward"`
}

// Net is a net as a supply trace sees it.
type Net struct {
	Feeds    []*Feed  `json:"feeds,omitempty"`    // the one on the shortest way to a source comes first
	IsReturn bool     `json:"isReturn,omitempty"` // it leads back to a neutral, a negative pole or earth
	Doubts   []NodeID `json:"doubts,omitempty"`   // the unknown devices that may feed it too

	// IsUnsure is true if it reaches no source, but several things that may be one. Its feeds then lead to them all.
	IsUnsure bool `json:"isUnsure,omitempty"`
}

// Tap is the place at which a terminal meets its net.
type Tap struct {
	Net  int    `json:"net"`
	Wire NodeID `json:"wire"` // the first piece on the way to the net's first feed; [NoNode] at that feed itself
}

// Feed is one way in which power gets into a net: through a pole, out of a transformer, or from a source.
type Feed struct {
	Device    NodeID `json:"device"`
	Into      Tap    `json:"into"`
	From      []Tap  `json:"from,omitempty"`      // it needs all of them; there are none where a way ends
	Terminals string `json:"terminals,omitempty"` // such as "13–14"
	Open      string `json:"open,omitempty"`      // why the way is not known beyond the device
}

// Part is something that a supply trace may start from or list.
type Part struct {
	Class model.DeviceClass `json:"class,omitempty"`
	Grid  string            `json:"grid,omitempty"`

	// Needs has the terminals without any one of which it does not work. If these are not known, Uses has those of which one
	// may be enough. Others has the rest that something feeds, such as a PLC's inputs.
	Needs  []Tap    `json:"needs,omitempty"`
	Uses   []Tap    `json:"uses,omitempty"`
	Others []Tap    `json:"others,omitempty"`
	Open   []string `json:"open,omitempty"` // says what is not known about its terminals
	IsLoad bool     `json:"isLoad,omitempty"`

	// IsSeveral is true for one symbol whose contacts cannot all close together, such as both contactors of a reversing pair.
	IsSeveral bool `json:"isSeveral,omitempty"`

	// Controls has the contacts that lie between two of its own terminals, as an emergency stop does at a safety relay.
	Controls []NodeID `json:"controls,omitempty"`

	Coil           *NodeID `json:"coil,omitempty"` // what moves a contact
	CoilIsInferred bool    `json:"coilIsInferred,omitempty"`
}

// supplyBuilder holds what is needed while a [Supply] is worked out.
type supplyBuilder struct {
	*Graph
	Supply
	nets      []netState
	devices   []NodeID
	terminals map[NodeID][]*terminal
	groups    []int // for each net, the first of those to which poles join it
}

// netState is what is known of a net.
type netState struct {
	terminals []*terminal
	poles     []pole  // those that lead away from it
	feeds     []inlet // become its Feeds
	isEarthed bool

	root      int       // the net with a source or an end that is nearest; -1 if there is none
	cost      int       // how far that is
	by        *pole     // the last pole on the way from there
	isOpen    bool      // its root is no source, but an end at which a way has to stop
	isLive    bool      // of a root: a name says that it is a phase or a positive pole
	isCrossed bool      // poles lead to it from several phases
	hasLoad   bool      // of a group's first net: the group reaches no source, and a known load is on it
	ends      [2]NodeID // of a group's first net: two of the devices at which its ways stop, or [NoNode]
}

// inlet is a [Feed] with its terminals.
type inlet struct {
	into, from *terminal // from is nil unless it is a pole
	open       string
}

func (g *Graph) findSupply() *Supply {
	b := &supplyBuilder{Graph: g, nets: make([]netState, len(g.Lines)), terminals: map[NodeID][]*terminal{}}
	b.Supply = Supply{Nets: make([]Net, len(g.Lines)), Parts: map[NodeID]*Part{}, Toward: map[NodeID]NodeID{}}
	b.findTerminals()
	b.groups = b.groupNets(func(pole) bool { return true })
	b.spread(b.addSources())
	b.spread(b.addOpenEnds())
	b.directPoles()
	b.addUnknownFeeds()
	for net := range b.nets {
		b.routeNet(net)
	}
	b.addParts()
	b.addFeeds()
	b.findCoils()
	return &b.Supply
}

// addFeeds makes the feeds. A transformer's output has the needs of its inputs.
func (b *supplyBuilder) addFeeds() {
	for net := range b.nets {
		for _, in := range b.nets[net].feeds {
			f := &Feed{Device: in.into.device, Into: in.into.tap(), Terminals: in.into.name(), Open: in.open}
			switch part := b.part(f.Device); {
			case in.from != nil:
				if f.From, f.Terminals = []Tap{in.from.tap()}, ""; in.from.Port.Name != "" && in.into.Port.Name != "" {
					f.Terminals = in.from.Port.Name + "–" + in.into.Port.Name
				}
			case in.into.Side == model.OutputSide && in.open == "" && !b.Nets[net].IsReturn:
				if f.From = part.Needs; len(part.Open) > 0 {
					f.Open = part.Open[0]
				}
			}
			b.Nets[net].Feeds = append(b.Nets[net].Feeds, f)
		}
	}
}
