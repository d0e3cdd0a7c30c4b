package trace

import (
	"slices"

	"offpage/schematic/internal/graph"
)

// ways holds all the feeds that lie between some terminals and their sources.
type ways struct {
	*graph.Supply
	taps  []graph.Tap
	feeds []*graph.Feed
	into  [][]*graph.Feed // by net
	users [][]int         // by net: the indexes of the feeds that need it
}

// findWays follows the feeds back from the taps. A load at the start is not taken as an end of its own ways.
func findWays(s *graph.Supply, start graph.NodeID, taps []graph.Tap) *ways {
	w := &ways{Supply: s, taps: taps, into: make([][]*graph.Feed, len(s.Nets)), users: make([][]int, len(s.Nets))}
	seen := make([]bool, len(s.Nets))
	for queue := slices.Clone(taps); len(queue) > 0; queue = queue[1:] {
		net := queue[0].Net
		if seen[net] {
			continue
		}
		seen[net] = true
		for _, f := range s.Nets[net].Feeds {
			if f.Device == start && f.Open != "" && s.Parts[start].IsLoad {
				continue
			}
			for _, tap := range f.From {
				w.users[tap.Net] = append(w.users[tap.Net], len(w.feeds))
			}
			w.feeds, w.into[net], queue = append(w.feeds, f), append(w.into[net], f), append(queue, f.From...)
		}
	}
	return w
}

// fedWithout says which nets have power if one device, or [graph.NoNode], lets none through.
func (w *ways) fedWithout(device graph.NodeID) []bool {
	return w.fedUnless(func(f *graph.Feed) bool { return f.Device == device })
}

func (w *ways) fedUnless(isCut func(*graph.Feed) bool) []bool {
	fed, met := make([]bool, len(w.Nets)), make([]int, len(w.feeds))
	var queue []int
	try := func(i int) {
		if f := w.feeds[i]; met[i] == len(f.From) && !isCut(f) && !fed[f.Into.Net] {
			fed[f.Into.Net], queue = true, append(queue, f.Into.Net)
		}
	}
	for i := range w.feeds {
		try(i)
	}
	for next := 0; next < len(queue); next++ {
		for _, i := range w.users[queue[next]] {
			met[i]++
			try(i)
		}
	}
	return fed
}

// works reports whether a part has all that it needs. If that is not known, any live terminal will do.
func works(s *graph.Supply, part *graph.Part, fed []bool) bool {
	if len(part.Needs) > 0 {
		return !slices.ContainsFunc(part.Needs, func(tap graph.Tap) bool { return !fed[tap.Net] })
	}
	return slices.ContainsFunc(part.Uses, func(tap graph.Tap) bool { return fed[tap.Net] && !s.Nets[tap.Net].IsReturn })
}

// passage is a device with those of its feeds that are on the ways.
type passage struct {
	device        graph.NodeID
	feeds         []*graph.Feed
	isAlternative bool // the part works without it
	isGuess       bool // it is on the way to only one of several things that may be the source
}

// passages returns the devices on the ways of a part, each before those that feed it.
func (w *ways) passages(part *graph.Part) (list []passage) {
	feedsOf := map[graph.NodeID][]*graph.Feed{}
	for _, f := range w.feeds {
		feedsOf[f.Device] = append(feedsOf[f.Device], f)
	}
	onFirstWay := w.firstWay()
	var visit func(taps []graph.Tap)
	visit = func(taps []graph.Tap) {
		for _, tap := range taps {
			for _, f := range w.into[tap.Net] {
				p := passage{device: f.Device, feeds: feedsOf[f.Device]}
				if p.feeds == nil {
					continue
				}
				delete(feedsOf, p.device)
				for _, own := range p.feeds {
					if !leadsBack(own, p.feeds, taps) {
						visit(own.From)
					}
				}
				p.isAlternative = !onFirstWay[p.device] || works(w.Supply, part, w.fedWithout(p.device))
				p.isGuess = p.isAlternative && w.Nets[f.Into.Net].IsUnsure
				list = append(list, p)
			}
		}
	}
	visit(w.taps)
	slices.Reverse(list)
	return list
}

// leadsBack reports whether one of a device's feeds comes from a tap that the device also feeds. To follow it would list
// the next branch in the middle of this one.
func leadsBack(f *graph.Feed, feeds []*graph.Feed, taps []graph.Tap) bool {
	return len(f.From) == 1 && slices.ContainsFunc(taps, func(tap graph.Tap) bool { return tap.Net == f.From[0].Net }) &&
		slices.ContainsFunc(feeds, func(other *graph.Feed) bool { return other.Into.Net == f.From[0].Net })
}

// firstWay returns the devices on the shortest way from each tap. No other can be on every way.
func (w *ways) firstWay() map[graph.NodeID]bool {
	devices, seen := map[graph.NodeID]bool{}, map[int]bool{}
	for queue := slices.Clone(w.taps); len(queue) > 0; queue = queue[1:] {
		if feeds := w.into[queue[0].Net]; len(feeds) > 0 && !seen[queue[0].Net] {
			seen[queue[0].Net], devices[feeds[0].Device], queue = true, true, append(queue, feeds[0].From...)
		}
	}
	return devices
}
