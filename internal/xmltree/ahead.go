package xmltree

import (
	"strings"

	"offpage/internal/codes"
)

// A large document is read on two processors. One reads whole elements from the middle on, without knowing what they are
// in. The other reads from the start, and takes them over when it gets there. That gives the same tree, because an element
// without a fault reads the same wherever it stands.

// minSizeToShare is the size from which that is worth it.
const minSizeToShare = 128 << 10

// readyElement is an element that was read ahead.
type readyElement struct {
	node        *Node
	start, end  int
	cost, depth int
}

// faultFlag is a [Reporter] that only notes that there was a fault.
type faultFlag bool

func (f *faultFlag) Addf(codes.Severity, string, int, string, ...any) { *f = true }

// readAhead returns the outermost elements that start after an offset, up to the first fault.
func readAhead(src string, from, budget int) (ready []readyElement) {
	var failed faultFlag
	p := newParser(src, budget, &failed)
	for p.pos = from; p.readText() && p.pos+1 < len(src); {
		if strings.IndexByte("/!?", src[p.pos+1]) >= 0 {
			p.pos++
			continue
		}
		start, before, depth := p.pos, p.budget, 0
		p.open[0].lastChild = nil
		complete := p.readStartTag()
		for complete && len(p.open) > 1 && !bool(failed) {
			depth = max(depth, len(p.open))
			complete = p.readText() && p.readMarkup()
		}
		if !complete || bool(failed) || p.budget < 0 {
			break
		}
		ready = append(ready, readyElement{p.open[0].lastChild, start, p.pos, before - p.budget, depth})
	}
	return ready
}

// takeReady adds the element at pos to the tree, if it was read ahead and keeps within the limits.
func (p *parser) takeReady() bool {
	for len(p.ready) > 0 && p.ready[0].start < p.pos {
		p.ready = p.ready[1:]
	}
	if len(p.ready) == 0 {
		return false
	}
	e := p.ready[0]
	if e.start != p.pos || e.cost > p.budget || len(p.open)+e.depth > MaxDepth {
		return false
	}
	p.addChild(e.node)
	p.pos, p.budget = e.end, p.budget-e.cost
	return true
}
