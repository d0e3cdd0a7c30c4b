package qet

import (
	"fmt"
	"slices"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/query"
	"offpage/schematic/qet/internal/symbol"
)

// table is a table on one folio. The file stores no cells, only a query. A long list runs on through several tables,
// of which only the first has the query.
type table struct {
	node *xmltree.Node
	list *list // nil if it could not be made
	rows []query.Row
}

// list is what the tables that show one query have in common.
type list struct {
	query        string
	headings     []string
	header, body cellStyle
	textWidths   []float64 // of the widest cell in each column
}

// fillTables runs the queries, and deals out their rows to the tables.
func (p *project) fillTables() {
	var all []*table
	next := map[string]*table{} // by the uuid of the table before it
	for _, f := range p.folios {
		for n := range f.node.Members("tables") {
			t := &table{node: n}
			f.tables, all = append(f.tables, t), append(all, t)
			if previous := n.Child("previous_table").Attr("uuid"); previous != "" && next[previous] == nil {
				next[previous] = t
			}
		}
	}
	reached := map[*table]bool{}
	for _, first := range all {
		if first.node.Child("previous_table") != nil {
			continue
		}
		l, rows, err := p.makeList(first.node)
		if err != nil {
			p.Addf(schematic.Warning, codes.Unsupported, first.node.Line, "a table is left empty, because its query %v; make the query with QElectroTech's editor", err)
		}
		for t := first; t != nil && !reached[t]; t = next[t.node.Attr("uuid")] {
			count := min(p.Count(t.node, "display_n_row", 0), len(rows))
			if count == 0 {
				count = len(rows)
			}
			t.list, t.rows, rows, reached[t] = l, rows[:count], rows[count:], true
		}
		if len(rows) > 0 {
			p.Addf(schematic.Warning, codes.OutsideSheet, first.node.Line, "the last %d rows of a list fit in none of its tables and are not shown; add a table that continues it", len(rows))
		}
	}
	for _, t := range all {
		if !reached[t] {
			p.Addf(schematic.Warning, codes.DanglingReference, t.node.Line, "a table is left empty, because it continues no table that has a query; link it again")
		}
	}
}

func (p *project) makeList(n *xmltree.Node) (*list, []query.Row, error) {
	model := n.Child("model").First()
	sql := model.Child("query").Text()
	q, err := query.Parse(sql)
	if err != nil {
		return nil, nil, err
	}
	records, size, ok := p.view(q.View)
	if !ok {
		return nil, nil, fmt.Errorf("reads %.40q, which is neither the list of folios nor that of parts", q.View)
	}
	// One table may not use up the budget, which the folios still need for their texts.
	if cost := q.Cost(len(records), size); cost > p.Left()/2 || !p.Spend(cost) {
		p.Addf(schematic.Warning, codes.Limit, n.Line,
			"a table is left empty, because its query %.80q would take too long; give it fewer columns or a shorter filter", sql)
		return nil, nil, nil
	}
	rows := q.Run(records)
	l := &list{query: sql, textWidths: make([]float64, len(q.Columns))}
	p.readListStyle(l, n, q)
	for _, row := range rows {
		for i, text := range row.Cells {
			l.textWidths[i] = max(l.textWidths[i], l.body.font.Width(text))
		}
	}
	return l, rows, nil
}

// view returns the records of one of QElectroTech's two views, and about how many bytes their values have.
func (p *project) view(name string) (records []query.Record, size int, ok bool) {
	measure := func(values variables) {
		for _, value := range values {
			size += len(value)
		}
	}
	switch name {
	case "project_summary_view":
		for i := 0; i < len(p.folios) && p.Spend(draw.ItemCost); i++ {
			records = append(records, p.folios[i])
			measure(p.folios[i].fields)
		}
	case "element_nomenclature_view":
		for e := range p.elements() {
			if !p.Spend(draw.ItemCost + len(e.info)) {
				break
			}
			if !e.isArrow() && !e.is(symbol.Slave) && e.info["exclude_from_bom"] != "true" {
				records, size = append(records, e), size+len(e.Name)+len(e.folio.label)+len(e.folio.sheet.Title)
				measure(e.info)
			}
		}
	default:
		return nil, 0, false
	}
	return records, size, true
}

// Value returns a column of the list of folios.
func (f *folio) Value(column string) string {
	if column == "pos" {
		return f.sheet.Number
	}
	return asName(f.fields[column])
}

// Value returns a column of the list of parts.
func (e *element) Value(column string) string {
	switch column {
	case "label":
		return e.Name
	case "title", "folio":
		return e.folio.Value(column)
	case "diagram_position":
		return e.folio.sheet.Number
	case "position":
		return e.folio.sheet.Grid.Cell(e.origin())
	case "element_type":
		if e.definition.LinkType == "" {
			return "simple"
		}
		return string(e.definition.LinkType)
	case "element_sub_type":
		return e.definition.Kind
	}
	return asName(e.info[column])
}

// readListStyle reads the fonts, margins and headings.
func (p *project) readListStyle(l *list, n *xmltree.Node, q *query.Query) {
	model := n.Child("model").First()
	body := model.Child("index00")
	l.body = cellStyle{p.ParseFont(body.Attr("font")), alignments[body.Attr("alignment")], readMargins(body.Attr("margins"))}
	l.header = cellStyle{font: l.body.font, margins: readMargins(n.Child("graphics_header").Child("margins").Text())}
	l.headings = make([]string, len(q.Columns))
	stale := false
	for data := range model.Members("header_data") {
		switch text, i := data.Text(), p.Count(data, "section", 0); data.Attr("role") {
		case "FontRole":
			l.header.font = p.ParseFont(text)
		case "TextAlignmentRole":
			l.header.align = alignments[text]
		case "EditRole", "DisplayRole":
			if i < len(l.headings) {
				// Headings stay in the file when the columns are put in another order. One that names another column shows it.
				l.headings[i] = asName(text)
				stale = stale || text != q.Columns[i].Name && slices.ContainsFunc(q.Columns, func(c query.Column) bool { return c.Name == text })
			}
		}
	}
	for i, column := range q.Columns {
		if stale || strings.TrimSpace(l.headings[i]) == "" {
			l.headings[i] = heading(column.Name)
		}
	}
}
