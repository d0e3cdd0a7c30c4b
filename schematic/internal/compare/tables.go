package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// A longer text in one cell can shift every column of a table, and a new row every row below it. So tables are compared
// by what their cells say, and not by where their texts are.

const tableCause = "changes to what the table lists"

// compareTables compares the tables among the loose graphics, and returns the other graphics.
func compareTables(olds, news []*graphic) (changes []Change, oldRest, newRest []*graphic) {
	done := map[*graphic]bool{}
	record := func(found []Change, tables ...*table) {
		changes = append(changes, found...)
		for _, t := range tables {
			for _, g := range t.graphics {
				done[g] = true
			}
		}
	}
	paired := func(o, n *table) { record(compareTable(o, n), o, n) }
	corner := func(t *table) geom.Point { return t.box.Min }
	oldTables, newTables := match.ByPosition(findTables(olds), findTables(news), corner, corner,
		func(o, n *table) bool { return approx.SamePoint(corner(o), corner(n)) }, paired)
	oldTables, newTables = match.Nearest(oldTables, newTables, (*table).name, corner, func(_, _ *table) bool { return true }, paired)
	// What a person wrote into a new or a removed table is listed text by text.
	for _, t := range oldTables {
		if t.generatedFrom != "" {
			record([]Change{{Status: Removed, Kind: "table", Name: t.name(), Old: spotAt(t.box)}}, t)
		}
	}
	for _, t := range newTables {
		if t.generatedFrom != "" {
			record([]Change{{Status: Added, Kind: "table", Name: t.name(), New: spotAt(t.box)}}, t)
		}
	}
	isDone := func(g *graphic) bool { return done[g] }
	return changes, slice.Without(olds, isDone), slice.Without(news, isDone)
}

func spotAt(box geom.Box) *Spot { return &Spot{Box: model.ReportBox(box)} }

// name returns the table's headings.
func (t *table) name() string { return t.rows[0].String() }

func (r *tableRow) String() string { return prose.Join(" | ", r.cells...) }

// compareTable returns the changes to a table as a whole, and then those to its rows. The rows of a generated table follow
// from changes elsewhere, and the layout of any table follows from its rows.
func compareTable(o, n *table) (changes []Change) {
	var f fieldList
	f.addIfDifferent("contents", o.generatedFrom, n.generatedFrom)
	if len(f) == 0 && sameGraphics(o.graphics, n.graphics, geom.Identity()) && o.describeStyles() == n.describeStyles() {
		return nil
	}
	f.addIfDifferent("headings", o.name(), n.name())
	f.addIfDifferent("form", o.describeStyles(), n.describeStyles())
	if !approx.SamePoint(o.box.Min, n.box.Min) {
		f.addIfDifferent("position", describePoint(o.box.Min), describePoint(n.box.Min))
	}
	rows, reordered := compareRows(o, n)
	var layout fieldList
	layout.addIfDifferent("order of rows", "", prose.If(reordered, "changed"))
	if n.generatedFrom == "" {
		f, layout = append(f, layout...), nil
	}
	layout.addIfDifferent("column widths", o.describeWidths(), n.describeWidths())
	if len(o.rows) == len(n.rows) {
		f.addIfDifferent("height", fmt.Sprintf("%.1f mm", o.box.Height()), fmt.Sprintf("%.1f mm", n.box.Height()))
	}
	if len(f)+len(layout)+len(rows) == 0 {
		f = append(f, Field{"lettering", "", "placed or styled differently"})
	} else if n.generatedFrom == "" && len(rows) == 0 {
		f, layout = append(f, layout...), nil
	}
	add := func(f fieldList, follows string) {
		if len(f) > 0 {
			changes = append(changes, Change{Status: f.status(), Kind: "table", Name: n.name(), Follows: follows, Old: spotAt(o.box), New: spotAt(n.box), Fields: f})
		}
	}
	add(f, "")
	add(layout, tableCause)
	return append(changes, rows...)
}

func (t *table) describeStyles() string {
	return describe(t.graphics, "; ", func(g *graphic) string { return prose.Join(" on ", g.describeStyle(), g.layer) })
}

func (t *table) describeWidths() string {
	widths := make([]string, len(t.xs)-1)
	for i := range widths {
		widths[i] = fmt.Sprintf("%.1f", t.xs[i+1]-t.xs[i])
	}
	return strings.Join(widths, ", ") + " mm"
}

// compareRows compares the rows below the headings. It also reports whether the rows that both have are in another order.
func compareRows(o, n *table) (changes []Change, reordered bool) {
	olds, follows := o.rowsInColumnsOf(n), prose.If(n.generatedFrom != "", tableCause)
	var pairs [][2]*tableRow
	pair := func(o, n *tableRow) { pairs = append(pairs, [2]*tableRow{o, n}) }
	olds, news := match.ByKey(olds[1:], n.rows[1:], func(r *tableRow) string { return strings.Join(r.cells, "\x00") }, pair)
	olds, news = matchSimilarRows(olds, news, pair)
	slices.SortFunc(pairs, func(p, q [2]*tableRow) int { return p[0].index - q[0].index })
	for _, p := range pairs {
		var f fieldList
		for i, heading := range n.rows[0].cells {
			f.addIfDifferent(cmp.Or(heading, "column "+strconv.Itoa(i+1)), p[0].cells[i], p[1].cells[i])
		}
		if len(f) > 0 {
			changes = append(changes, Change{Status: Changed, Kind: "row", Name: p[1].String(), Follows: follows, Old: spotAt(p[0].box), New: spotAt(p[1].box), Fields: f})
		}
	}
	for _, r := range olds {
		changes = append(changes, Change{Status: Removed, Kind: "row", Name: o.rows[r.index].String(), Follows: follows, Old: spotAt(r.box)})
	}
	for _, r := range news {
		changes = append(changes, Change{Status: Added, Kind: "row", Name: r.String(), Follows: follows, New: spotAt(r.box)})
	}
	return changes, len(match.InOrder(pairs, func(p [2]*tableRow) int { return p[1].index })) < len(pairs)
}

// rowsInColumnsOf returns the table's rows with their cells in the columns of another table. Columns match by their
// headings, and then in order. A column that has no match is left out.
func (t *table) rowsInColumnsOf(other *table) []*tableRow {
	type column struct {
		index   int
		heading string
	}
	columnsOf := func(t *table) (columns []column) {
		for i, heading := range t.rows[0].cells {
			columns = append(columns, column{i, heading})
		}
		return columns
	}
	rows := make([]*tableRow, len(t.rows))
	for i, r := range t.rows {
		rows[i] = &tableRow{i, make([]string, len(other.xs)-1), r.box}
	}
	fill := func(from, to column) {
		for i, r := range t.rows {
			rows[i].cells[to.index] = r.cells[from.index]
		}
	}
	olds, news := match.ByKey(columnsOf(t), columnsOf(other), func(c column) string { return c.heading }, fill)
	match.ByKey(olds, news, func(column) bool { return true }, fill)
	return rows
}

// maxSimilarRows limits the rows that are each compared with every other.
const maxSimilarRows = 300

// matchSimilarRows pairs rows that agree in at least half of their cells, those with the most text in common first.
func matchSimilarRows(olds, news []*tableRow, pair func(o, n *tableRow)) (oldRest, newRest []*tableRow) {
	type candidate struct {
		o, n             *tableRow
		shared, distance int
	}
	var candidates []candidate
	for _, o := range olds[:min(len(olds), maxSimilarRows)] {
		for _, n := range news[:min(len(news), maxSimilarRows)] {
			c, balance := candidate{o: o, n: n, distance: max(o.index-n.index, n.index-o.index)}, 0
			for i, cell := range o.cells {
				if cell != n.cells[i] {
					balance--
				} else if cell != "" {
					c.shared, balance = c.shared+len(cell), balance+1
				}
			}
			if balance >= 0 {
				candidates = append(candidates, c)
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Or(b.shared-a.shared, a.distance-b.distance) })
	taken := map[*tableRow]bool{}
	for _, c := range candidates {
		if !taken[c.o] && !taken[c.n] {
			taken[c.o], taken[c.n] = true, true
			pair(c.o, c.n)
		}
	}
	isTaken := func(r *tableRow) bool { return taken[r] }
	return slice.Without(olds, isTaken), slice.Without(news, isTaken)
}
