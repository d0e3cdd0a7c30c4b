package page

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"offpage/internal/caption"
	"offpage/internal/prose"
	"offpage/schematic"
)

// Issue is the title of an export, and the day on which it was issued.
type Issue struct {
	Title string `json:"title"`
	Date  string `json:"date,omitempty"`
}

// NewIssue returns the issue of an export of the sheets. Without a title it is named after their drawings.
// The date may be zero.
func NewIssue(sheets []*schematic.Sheet, title string, date time.Time) Issue {
	if title = strings.TrimSpace(title); title == "" {
		title = listDrawings(sheets)
	}
	return Issue{title, prose.If(!date.IsZero(), date.Format(time.DateOnly))}
}

// PageTitle returns the text of the page's title element. The front end words it in the same way.
func (i Issue) PageTitle() string { return prose.Join(" · ", i.Title, i.Date, "Offpage") }

func listDrawings(sheets []*schematic.Sheet) string {
	const most = 3
	var names []string
	for _, s := range sheets {
		if name := caption.Drawing(s.Drawing, s.Source); name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if len(names) > most {
		names = append(names[:most-1], fmt.Sprintf("%d more drawings", len(names)-most+1))
	}
	return prose.List(names, "and")
}
