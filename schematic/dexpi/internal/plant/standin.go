package plant

// maxProxyChain limits how many proxies are followed from one item, since a file can make them refer to each other in a
// circle.
const maxProxyChain = 8

// Receiver returns the item that receives a connection or a label which the file gives to it, or nil if there is none.
// An item that is not drawn passes it to its proxy, an annotation to its owner, and a pipe run to the pipe that is
// nearest by the given measure.
//
// For example, a measuring line starts at a sensor function, which is not drawn. The function's proxy is the segment in
// which it measures. That segment has three pipes, and the line is connected to the one that is nearest to it.
func Receiver(it *Item, distance func(pipe *Item) float64) *Item {
	for i := 0; it != nil && !it.Drawn && it.StandIn() != nil && i < maxProxyChain; i++ {
		it = it.StandIn()
	}
	if it = it.Owner(); it == nil || it.Role == DataOnly {
		return nil
	}
	if it.Role != PipeRun {
		return it
	}
	run := it
	for len(run.pipes) == 0 && run.Parent != nil && run.Parent.Role == PipeRun {
		run = run.Parent
	}
	var least float64
	for i, pipe := range run.pipes[:min(len(run.pipes), MaxCandidates)] {
		if d := distance(pipe); i == 0 || d < least {
			it, least = pipe, d
		}
	}
	return it
}

// StandIn returns the item that receives this one's connections and labels if it is not drawn, or nil. Of a location
// and a system, it is the one that says more. For example, an actuating function that is located in a segment, and
// whose system refers to a valve, acts on that valve.
func (it *Item) StandIn() *Item {
	system := it.Proxy
	hasPlace := system != nil && (system.Proxy != nil || system.Drawn)
	if it.Location != nil && (!hasPlace || it.IsSensor() && it.Location.Role != PipeRun) {
		return it.Location
	}
	return system
}

// IsElement reports whether the item becomes an element of the sheet. It does if it is drawn, labelled or connected, or
// is an off-page connector. So does a named item that is not part of another component, such as a control loop.
func (it *Item) IsElement() bool {
	switch {
	case it.Referenced || it.Connector != nil:
		return true
	case it.Role > Pipe || it.GaveName && !it.Drawn:
		return false
	}
	return it.Drawn || (it.Parent == nil || it.Parent.Role >= PipeRun) && it.Name() != ""
}

// EnclosingElement returns the item if it becomes an element, and otherwise the nearest component around it that does.
// It may return nil.
func EnclosingElement(it *Item) *Item {
	for ; it != nil; it = it.Parent {
		if it.IsElement() {
			return it
		}
		if it.Role > Nozzle {
			break
		}
	}
	return nil
}
