package xmltree

import (
	"strings"

	"offpage/internal/codes"
	"offpage/internal/parallel"
)

// Limits on a document. They bound the memory that it can take, and lie far above what real drawings need.
const (
	MaxDepth = 256
	MaxNodes = 10_000_000 // elements and attributes together
)

// batchSize is how many nodes or attributes are allocated at once.
const batchSize = 512

// Reporter is told of the faults in a document. The model's Problems is one.
type Reporter interface {
	Addf(severity codes.Severity, code string, line int, format string, args ...any)
}

type parser struct {
	src      string
	pos      int
	problems Reporter

	open         []openElement // the document, then the elements that have not ended
	skippedDepth int           // how many elements past MaxDepth have not ended
	budget       int           // how many more elements and attributes may be read

	ready []readyElement // those that are still to come

	freeNodes []Node
	freeAttrs []Attr
	tagAttrs  []Attr // of the tag being read

	// newline is what lines are counted by: a line feed, or a carriage return if the file has no line feed.
	newline          string
	line, lineOffset int // the last result of lineAt, and the offset that it was for
}

// openElement is an element whose end tag has not been read yet.
type openElement struct {
	node, lastChild *Node
	moreText        []byte // the text after the first piece, where comments or CDATA sections divide it
}

// Parse returns the root element, or nil if there is none. It reports each fault and reads on.
func Parse(src string, problems Reporter) *Node {
	return parse(src, MaxNodes, problems)
}

func parse(src string, budget int, problems Reporter) *Node {
	if len(src) < minSizeToShare {
		return parseInTwo(src, len(src), budget, problems)
	}
	return parseInTwo(src, len(src)/2, budget, problems)
}

func newParser(src string, budget int, problems Reporter) *parser {
	p := &parser{src: src, problems: problems, open: []openElement{{node: &Node{}}}, budget: budget, newline: "\n", line: 1}
	if !strings.Contains(src, "\n") {
		p.newline = "\r"
	}
	return p
}

// parseInTwo reads a document, while what follows the offset middle is read ahead.
func parseInTwo(src string, middle, budget int, problems Reporter) *Node {
	p, more := newParser(src, budget, problems), true
	readTo := func(end int) {
		for more && p.budget >= 0 && p.pos < end {
			more = p.readText() && (p.takeReady() || p.readMarkup())
		}
	}
	if middle < len(src) {
		var ready []readyElement
		tasks := [...]func(){func() { readTo(middle) }, func() { ready = readAhead(src, middle, budget) }}
		parallel.For(len(tasks), func(i int) { tasks[i]() })
		p.ready = ready
	}
	readTo(len(src))
	root := p.open[0].node.firstChild
	switch {
	case p.budget < 0:
		p.reportError(codes.Limit, p.pos, "the file has more than %d elements and attributes, or %d faults, and the rest is not read; split the drawing, or export it again",
			budget, budget/faultCost)
	case len(p.open) > 1:
		unclosed := p.innermost().node
		p.reportError(codes.Truncated, len(src)-1, "the file ends inside <%.60s> of line %d, so the rest is missing; export or copy it again", unclosed.Name, unclosed.Line)
	case root == nil:
		p.reportError(codes.Truncated, len(src)-1, "the file ends before its first element is complete; export or copy it again")
	case root.nextSibling != nil:
		problems.Addf(codes.Error, codes.Syntax, root.nextSibling.Line,
			"<%.60s> follows the end of the root element and is not read; move it inside, or into a file of its own", root.nextSibling.Name)
	}
	return root
}

// Root returns the name of the first element, even if its tag is cut off, or "".
func Root(src string) string {
	p := newParser(src, 0, new(faultFlag))
	for p.readText() && p.pos+1 < len(src) {
		if next := src[p.pos+1]; next != '!' && next != '?' {
			p.pos++
			return p.readName()
		}
		if !p.readMarkup() {
			break
		}
	}
	return ""
}

func (p *parser) innermost() *openElement { return &p.open[len(p.open)-1] }

// lineAt returns the line of an offset. It counts from the offset of the previous call, which is usually near.
func (p *parser) lineAt(offset int) int {
	if offset = max(offset, 0); offset >= p.lineOffset {
		p.line += strings.Count(p.src[p.lineOffset:offset], p.newline)
	} else {
		p.line -= strings.Count(p.src[offset:p.lineOffset], p.newline)
	}
	p.lineOffset = offset
	return p.line
}

func (p *parser) reportError(code string, offset int, format string, args ...any) {
	p.report(codes.Error, code, offset, format, args...)
}

// faultCost is how much of the budget a fault takes, so that the parser soon gives up on a file of nothing but faults.
const faultCost = 20

func (p *parser) report(severity codes.Severity, code string, offset int, format string, args ...any) {
	if p.budget >= 0 || code == codes.Limit {
		p.problems.Addf(severity, code, p.lineAt(offset), format, args...)
	}
	p.budget -= faultCost
}

// readText reads up to the next '<', and reports whether there is one.
func (p *parser) readText() bool {
	n := strings.IndexByte(p.src[p.pos:], '<')
	if n < 0 {
		return false
	}
	// Text that a child's start tag follows is not kept, so it need not be unescaped.
	if next := p.src[p.pos+n+1:]; n > 0 && next != "" && (next[0] == '/' || next[0] == '!' || next[0] == '?') && p.keepsText() {
		p.addText(p.unescape(p.src[p.pos:p.pos+n], p.pos, "\n"))
	}
	p.pos += n
	return true
}

func (p *parser) keepsText() bool {
	return p.innermost().lastChild == nil && len(p.open) > 1 && p.skippedDepth == 0
}

func (p *parser) addText(s string) {
	if innermost := p.innermost(); innermost.node.text == "" {
		innermost.node.text = s
	} else {
		innermost.moreText = append(innermost.moreText, s...)
	}
}

// readMarkup reads what starts with the '<' at pos, and reports whether it is complete.
func (p *parser) readMarkup() bool {
	rest := p.src[p.pos:]
	switch {
	case len(rest) < 2:
		return false
	case rest[1] == '/':
		return p.readEndTag()
	case rest[1] == '?':
		return p.skipPast(2, "?>")
	case rest[1] != '!':
		return p.readStartTag()
	case strings.HasPrefix(rest, "<!--"):
		return p.skipPast(4, "-->")
	case strings.HasPrefix(rest, "<![CDATA["):
		text, _, ended := strings.Cut(rest[len("<![CDATA["):], "]]>")
		if ended && p.keepsText() {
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

// skipDeclaration skips a DOCTYPE up to its internal subset, or one of the declarations in that subset.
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

// openNode adds an element to the tree, with the attributes in p.tagAttrs.
func (p *parser) openNode(name string, offset int, empty bool) {
	if len(p.open) > MaxDepth {
		if p.skippedDepth == 0 {
			p.reportError(codes.Limit, offset, "elements nest more than %d deep, and the deeper ones are not read; flatten the file", MaxDepth)
		}
		if !empty {
			p.skippedDepth++
		}
		return
	}
	if len(p.freeNodes) == 0 {
		p.freeNodes = make([]Node, batchSize)
	}
	n := &p.freeNodes[0]
	p.freeNodes = p.freeNodes[1:]
	p.budget--
	n.Name, n.Line = name, p.lineAt(offset)
	if count := len(p.tagAttrs); count > 0 {
		if count > len(p.freeAttrs) {
			p.freeAttrs = make([]Attr, max(count, batchSize))
		}
		n.Attrs, p.freeAttrs = p.freeAttrs[:count:count], p.freeAttrs[count:]
		copy(n.Attrs, p.tagAttrs)
	}
	if p.addChild(n); !empty {
		p.open = append(p.open, openElement{node: n})
	}
}

func (p *parser) addChild(n *Node) {
	if innermost := p.innermost(); innermost.lastChild == nil {
		innermost.node.firstChild, innermost.lastChild, innermost.node.text, innermost.moreText = n, n, "", nil
	} else {
		innermost.lastChild.nextSibling, innermost.lastChild = n, n
	}
}

// closeNode closes the innermost open element that has the name, and any that are still open inside it.
func (p *parser) closeNode(name string, offset int) {
	if p.skippedDepth > 0 {
		p.skippedDepth--
		return
	}
	innermost := p.innermost()
	if len(innermost.moreText) > 0 {
		innermost.node.text, innermost.moreText = innermost.node.text+string(innermost.moreText), nil
	}
	for i := len(p.open) - 1; i > 0; i-- {
		if p.open[i].node.Name != name {
			continue
		}
		if i < len(p.open)-1 {
			p.reportError(codes.Syntax, offset, "<%.60s> of line %d is still open at </%.60s>; add its end tag", innermost.node.Name, innermost.node.Line, name)
		}
		p.open = p.open[:i]
		return
	}
	p.reportError(codes.Syntax, offset, "</%.60s> ends no open element; remove it or correct its name", name)
}
