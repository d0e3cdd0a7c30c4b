package terminal

import (
	"bufio"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

// Page is a command's result on standard output: lines and tables, in groups set apart by a blank line.
type Page struct {
	out                   *bufio.Writer
	started, blankLineDue bool
}

// NewPage returns an empty page.
func NewPage() *Page { return &Page{out: bufio.NewWriter(os.Stdout)} }

// Line adds a line.
func (p *Page) Line(format string, args ...any) {
	// Flush returns any write error.
	if p.started && p.blankLineDue {
		_ = p.out.WriteByte('\n')
	}
	p.started, p.blankLineDue = true, false
	_, _ = p.out.WriteString(Escape(fmt.Sprintf(format, args...)) + "\n")
}

// EndGroup puts a blank line before the next line, if one comes.
func (p *Page) EndGroup() { p.blankLineDue = true }

// maxColumnWidth keeps one long name from pushing a whole table off the screen. The name itself is never cut.
const maxColumnWidth = 90

// Table adds a group with aligned columns, leaving out those that are empty. It adds nothing without rows.
func (p *Page) Table(head []string, rows [][]string) {
	if len(rows) == 0 {
		return
	}
	widths := make([]int, len(head))
	for _, row := range rows {
		for i, cell := range row {
			if cell != "" {
				widths[i] = max(widths[i], len(head[i]), min(uniseg.StringWidth(Escape(cell)), maxColumnWidth))
			}
		}
	}
	p.EndGroup()
	for _, row := range slices.Concat([][]string{head}, rows) {
		var line strings.Builder
		for i, cell := range row {
			if widths[i] > 0 {
				cell = Escape(cell)
				line.WriteString(cell + strings.Repeat(" ", max(0, widths[i]-uniseg.StringWidth(cell))+2))
			}
		}
		p.Line("%s", strings.TrimRight(line.String(), " "))
	}
	p.EndGroup()
}

// Flush finishes the page.
func (p *Page) Flush() error { return p.out.Flush() }
