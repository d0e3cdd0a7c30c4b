package xmltree

import (
	"strings"

	"offpage/internal/codes"
	"offpage/schematic"
)

// Limits on a document. The largest real drawings nest 25 deep and have 50,000 elements.
const (
	MaxDepth = 256
	MaxNodes = 10_000_000 // elements and attributes together
)

// slabSize is how many nodes or attributes are allocated at once.
const slabSize = 512

type parser struct {
	src      string
	pos      int
	problems *schematic.Problems

	open    []frame // the document, then the elements that have not ended
	skipped int     // how many elements past MaxDepth have not ended
	room    int     // what is left of MaxNodes

	nodes   []Node
	attrs   []Attr
	pending []Attr // of the tag being read

	newline       string
	line, counted int // the line of the offset counted
}

type frame struct {
	node, last *Node
	text       []byte // gathers character data that comes in several pieces
}

// Parse returns the root element, or nil if there is none. After a fault it reports it and reads on.
func Parse(src string, problems *schematic.Problems) *Node {
	return parse(src, MaxNodes, problems)
}

func parse(src string, room int, problems *schematic.Problems) *Node {
	document := &Node{}
	p := parser{src: src, problems: problems, open: []frame{{node: document}}, room: room, newline: "\n", line: 1}
	if !strings.Contains(src, "\n") {
		p.newline = "\r"
	}
	for more := true; more && p.room >= 0; {
		more = p.characters() && p.markup()
	}
	root := document.first
	switch {
	case p.room < 0:
		p.fail(codes.Limit, p.pos, "the file has more than %d elements and attributes, or %d faults, and the rest is not read; split the drawing, or export it again",
			room, room/faultCost)
	case len(p.open) > 1:
		last := p.top().node
		p.fail(codes.Truncated, len(src)-1, "the file ends inside <%.60s> of line %d, so only what comes before is shown; export or copy it again", last.Name, last.Line)
	case root == nil:
		p.fail(codes.Truncated, len(src)-1, "the file ends before its first element is complete; export or copy it again")
	case root.next != nil:
		problems.Addf(schematic.Error, codes.Syntax, root.next.Line,
			"<%.60s> follows the end of the root element and is not read; move it inside, or into a file of its own", root.next.Name)
	}
	return root
}

// Root returns the name of the first element, even if its tag is cut off, or "".
func Root(src string) string {
	p := parser{src: src, problems: &schematic.Problems{}, open: []frame{{node: &Node{}}}, newline: "\n"}
	for p.characters() && p.pos+1 < len(src) {
		if next := src[p.pos+1]; next != '!' && next != '?' {
			p.pos++
			return p.name()
		}
		if !p.markup() {
			break
		}
	}
	return ""
}

func (p *parser) top() *frame { return &p.open[len(p.open)-1] }

// lineAt is cheap for offsets that lie near the one before.
func (p *parser) lineAt(offset int) int {
	if offset = max(offset, 0); offset >= p.counted {
		p.line += strings.Count(p.src[p.counted:offset], p.newline)
	} else {
		p.line -= strings.Count(p.src[offset:p.counted], p.newline)
	}
	p.counted = offset
	return p.line
}

func (p *parser) fail(code string, offset int, format string, args ...any) {
	p.report(schematic.Error, code, offset, format, args...)
}

// faultCost is how many nodes a fault counts as, so that a file of nothing else is soon given up.
const faultCost = 20

func (p *parser) report(severity schematic.Severity, code string, offset int, format string, args ...any) {
	if p.room >= 0 || code == codes.Limit {
		p.problems.Addf(severity, code, p.lineAt(offset), format, args...)
	}
	p.room -= faultCost
}

// characters reads up to the next '<', and reports whether there is one.
func (p *parser) characters() bool {
	n := strings.IndexByte(p.src[p.pos:], '<')
	if n < 0 {
		return false
	}
	// What comes before a child is indentation.
	if next := p.src[p.pos+n+1:]; n > 0 && next != "" && (next[0] == '/' || next[0] == '!' || next[0] == '?') && p.wantsText() {
		p.addText(p.unescape(p.src[p.pos:p.pos+n], p.pos, "\n"))
	}
	p.pos += n
	return true
}

func (p *parser) wantsText() bool { return p.top().last == nil && len(p.open) > 1 && p.skipped == 0 }

func (p *parser) addText(s string) {
	if top := p.top(); top.node.text == "" {
		top.node.text = s
	} else {
		top.text = append(top.text, s...)
	}
}

// markup reads what starts with the '<' at pos, and reports whether it is complete.
func (p *parser) markup() bool {
	rest := p.src[p.pos:]
	switch {
	case len(rest) < 2:
		return false
	case rest[1] == '/':
		return p.endTag()
	case rest[1] == '?':
		return p.skipPast(2, "?>")
	case rest[1] != '!':
		return p.startTag()
	case strings.HasPrefix(rest, "<!--"):
		return p.skipPast(4, "-->")
	case strings.HasPrefix(rest, "<![CDATA["):
		text, _, ended := strings.Cut(rest[len("<![CDATA["):], "]]>")
		if ended && p.wantsText() {
			p.addText(text)
		}
		return p.skipPast(len("<![CDATA["), "]]>")
	default:
		return p.skipDeclaration()
	}
}

func (p *parser) skipPast(opening int, end string) bool {
	n := strings.Index(p.src[p.pos+opening:], end)
	if n >= 0 {
		p.pos += opening + n + len(end)
	}
	return n >= 0
}

// skipDeclaration passes a DOCTYPE up to its internal subset, or one of the declarations in that subset.
func (p *parser) skipDeclaration() bool {
	for ; p.pos < len(p.src); p.pos++ {
		switch c := p.src[p.pos]; c {
		case '>', '[':
			p.pos++
			return true
		case '"', '\'':
			if !p.skipPast(1, string(c)) {
				return false
			}
			p.pos--
		}
	}
	return false
}

// begin adds an element with the pending attributes to the tree.
func (p *parser) begin(name string, offset int, empty bool) {
	if len(p.open) > MaxDepth {
		if p.skipped == 0 {
			p.fail(codes.Limit, offset, "elements nest more than %d deep, and the deeper ones are not read; flatten the file", MaxDepth)
		}
		if !empty {
			p.skipped++
		}
		return
	}
	if len(p.nodes) == 0 {
		p.nodes = make([]Node, slabSize)
	}
	n := &p.nodes[0]
	p.nodes = p.nodes[1:]
	p.room--
	n.Name, n.Line = name, p.lineAt(offset)
	if count := len(p.pending); count > 0 {
		if count > len(p.attrs) {
			p.attrs = make([]Attr, max(count, slabSize))
		}
		n.Attrs, p.attrs = p.attrs[:count:count], p.attrs[count:]
		copy(n.Attrs, p.pending)
	}
	if top := p.top(); top.last == nil {
		top.node.first, top.last, top.node.text, top.text = n, n, "", nil
	} else {
		top.last.next, top.last = n, n
	}
	if !empty {
		p.open = append(p.open, frame{node: n})
	}
}

// end closes the innermost open element of the name, and those inside it.
func (p *parser) end(name string, offset int) {
	if p.skipped > 0 {
		p.skipped--
		return
	}
	top := p.top()
	if len(top.text) > 0 {
		top.node.text, top.text = top.node.text+string(top.text), nil
	}
	for i := len(p.open) - 1; i > 0; i-- {
		if p.open[i].node.Name != name {
			continue
		}
		if i < len(p.open)-1 {
			p.fail(codes.Syntax, offset, "<%.60s> of line %d is still open at </%.60s>; add its end tag", top.node.Name, top.node.Line, name)
		}
		p.open = p.open[:i]
		return
	}
	p.fail(codes.Syntax, offset, "</%.60s> ends no open element; remove it or correct its name", name)
}
