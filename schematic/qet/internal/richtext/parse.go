// Package richtext draws the free texts of a folio, which Qt stores as HTML pages.
// The page is read into runs of plain text: none of its markup reaches the output.
//
// parse.go reads a page into lines and tables, style.go reads fonts and colours, paragraph.go the spacing of lines, and
// layout.go draws the result.
package richtext

import (
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
)

// line is a line of text, or a whole table.
type line struct {
	runs []draw.Run
	paragraph
	continues bool // it follows a line break within its paragraph
	table     *table
}

type table struct {
	rows                     [][]cell
	border, spacing, padding float64
}

// cell is the content of a table's cell, or of the page.
type cell []line

// style is what an element passes on to its content.
type style struct {
	draw.Run
	tag string
	paragraph
}

type parser struct {
	*draw.Context
	sourceLine int

	styles      []style // of the open elements
	page        cell
	table       *table // the open one
	tableDepth  int
	inLine      bool // text goes on in the last line
	inParagraph bool // the open paragraph has a line
	keepsSpaces bool // the page is Qt's own, in which spaces count
	listNumber  int  // of the next item; 0 in a list with bullets
}

// isHTML tells a page from plain text, which the oldest files have.
func isHTML(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "<") && (strings.Contains(text, "</") || strings.Contains(text, "/>"))
}

func parse(c *draw.Context, page string, base draw.Run, sourceLine int) cell {
	p := parser{Context: c, sourceLine: sourceLine, styles: []style{{Run: base}}, keepsSpaces: strings.Contains(page, "qrichtext")}
	if body := strings.Index(page, "<body"); body >= 0 {
		page = page[body:]
	}
	tokens := html.NewTokenizer(strings.NewReader(page))
	for p.Spend(draw.ItemCost) {
		switch kind := tokens.Next(); kind {
		case html.ErrorToken:
			return p.page
		case html.TextToken:
			p.addText(string(tokens.Text()))
		case html.StartTagToken, html.SelfClosingTagToken:
			p.open(tokens.Token(), kind == html.SelfClosingTagToken)
		case html.EndTagToken:
			name, _ := tokens.TagName()
			p.close(string(name))
		case html.CommentToken, html.DoctypeToken:
		}
	}
	return p.page
}

func (p *parser) style() style { return p.styles[len(p.styles)-1] }

// cell returns the cell that text goes into.
func (p *parser) cell() *cell {
	if t := p.table; t != nil && len(t.rows) > 0 {
		if row := t.rows[len(t.rows)-1]; len(row) > 0 {
			return &row[len(row)-1]
		}
	}
	return &p.page
}

func (p *parser) startLine() {
	*p.cell() = append(*p.cell(), line{paragraph: p.style().paragraph, continues: p.inParagraph})
	p.inLine, p.inParagraph = true, true
}

func (p *parser) addRun(text string) {
	if !p.inLine {
		p.startLine()
	}
	run, lines := p.style().Run, *p.cell()
	run.Text = text
	last := &lines[len(lines)-1]
	// Runs of one style are joined, so that a search finds their text as a whole.
	if n := len(last.runs); n > 0 && len(last.runs[n-1].Text) < maxJoinedRun {
		previous := last.runs[n-1]
		if previous.Text = text; previous == run {
			last.runs[n-1].Text += text
			return
		}
	}
	last.runs = append(last.runs, run)
}

const maxJoinedRun = 1000

var lineBreaksToSpaces = strings.NewReplacer("\n", " ", "\r", "")

func (p *parser) addText(text string) {
	switch tag := p.style().tag; {
	case tag == "style" || tag == "script" || tag == "title":
	case !p.inLine && strings.TrimSpace(text) == "":
	case p.keepsSpaces && p.inLine && strings.Contains(text, "\n"):
		first, rest, _ := strings.Cut(text, "\n")
		p.addRun(first)
		for next := range strings.SplitSeq(rest, "\n") {
			p.startLine()
			p.addRun(next)
		}
	default:
		p.addRun(lineBreaksToSpaces.Replace(text))
	}
}

func isParagraph(tag string) bool {
	return tag == "p" || tag == "div" || tag == "li" || tag == "pre" || len(tag) == 2 && tag[0] == 'h' && tag[1] >= '1' && tag[1] <= '6'
}

func endsParagraph(tag string) bool {
	return isParagraph(tag) || tag == "td" || tag == "th" || tag == "table"
}

func (p *parser) open(token html.Token, empty bool) {
	switch token.Data {
	case "br":
		// Qt writes an empty paragraph as one that holds a line break, which starts no second line.
		lines := *p.cell()
		isFirst := p.inLine && len(lines[len(lines)-1].runs) == 0
		p.addRun("")
		if p.inLine = false; !isFirst {
			p.startLine()
			p.addRun("")
		}
		return
	case "img", "hr":
		p.Addf(schematic.Warning, codes.Unsupported, p.sourceLine, "the <%s> in a text is not drawn; put it on the folio as a picture or a line", token.Data)
		return
	}
	if empty || len(p.styles) > xmltree.MaxDepth {
		return
	}
	p.styles = append(p.styles, p.styleOf(token))
	p.openStructure(token)
}

// openStructure starts the paragraph, list or part of a table that a tag stands for, if any.
func (p *parser) openStructure(token html.Token) {
	p.inParagraph = p.inParagraph && !endsParagraph(token.Data)
	switch tag := token.Data; {
	case tag == "ul":
		p.listNumber = 0
	case tag == "ol":
		p.listNumber = 1
	case tag == "li" && p.listNumber > 0:
		p.startLine()
		p.addRun("      " + strconv.Itoa(p.listNumber) + ". ")
		p.listNumber++
	case tag == "li":
		p.startLine()
		p.addRun("       • ")
	case isParagraph(tag):
		p.startLine()
	case tag == "table":
		// The cells of a table within a table become lines of the outer cell.
		if p.tableDepth++; p.tableDepth == 1 {
			p.table = &table{border: number(token, "border", 0), spacing: number(token, "cellspacing", 2), padding: number(token, "cellpadding", 0)}
			p.page = append(p.page, line{table: p.table})
		}
		p.inLine = false
	case p.tableDepth != 1:
	case tag == "tr":
		p.table.rows, p.inLine = append(p.table.rows, nil), false
	case (tag == "td" || tag == "th") && len(p.table.rows) > 0:
		row := &p.table.rows[len(p.table.rows)-1]
		*row, p.inLine = append(*row, nil), false
		if number(token, "colspan", 1) > 1 || number(token, "rowspan", 1) > 1 {
			p.Addf(schematic.Warning, codes.Unsupported, p.sourceLine, "merged cells of a table in a text are drawn as single cells, which moves those after them; split them")
		}
	}
}

func (p *parser) close(tag string) {
	for i := len(p.styles) - 1; i > 0; i-- {
		if p.styles[i].tag != tag {
			continue
		}
		if p.inLine && isParagraph(tag) {
			if lines := *p.cell(); len(lines[len(lines)-1].runs) == 0 {
				p.addRun("") // gives an empty line its height
			}
		}
		p.styles = p.styles[:i]
		if tag == "table" {
			if p.tableDepth--; p.tableDepth == 0 {
				p.table = nil
			}
		}
		if endsParagraph(tag) {
			p.inLine, p.inParagraph = false, false
		}
		return
	}
}

func number(token html.Token, name string, fallback float64) float64 {
	for _, a := range token.Attr {
		if a.Key == name {
			if value, ok := xmltree.Number(a.Val); ok {
				return value
			}
		}
	}
	return fallback
}
