// Package query runs the SQL of a project's tables. It knows what QElectroTech's query editor writes:
//
//	SELECT [DISTINCT] column | COUNT(*) [AS name], ... FROM view
//	[WHERE condition] [GROUP BY column, ...] [ORDER BY column [ASC | DESC], ...] [LIMIT number]
//
// A condition compares a column with a value by =, !=, <>, <, <=, >, >=, [NOT] LIKE, [NOT] IN or IS [NOT] NULL, and
// joins such tests with AND, OR, NOT and brackets. An empty value counts as NULL.
//
// query.go runs a query, parse.go reads one, and condition.go reads and tests its condition.
package query

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Record is a row of a view.
type Record interface {
	// Value returns the value in a column, or "".
	Value(column string) string
}

// Query is a query that has been read.
type Query struct {
	View    string
	Columns []Column

	distinct bool
	where    condition // nil for none
	groupBy  []string
	orderBy  []ordering
	limit    int // negative for none

	length, patternLength int // in bytes, of the query and of all its LIKE patterns
}

// Column is a column of the result.
type Column struct {
	Name   string // its alias, if it has one
	Source string // the view's column; empty for a count
}

type ordering struct {
	column     string
	descending bool
}

// Row is a row of the result.
type Row struct {
	Record Record // the first, if it stands for a group
	Cells  []string
}

// Cost estimates the work of [Query.Run] and the size of its result, for records whose values have so many bytes in all.
func (q *Query) Cost(records, size int) int {
	return q.length*(records+size/8) + size*(q.patternLength+len(q.Columns))
}

// Run returns the query's result for the records of its view.
func (q *Query) Run(records []Record) []Row {
	var rows []Row
	seen := map[string]bool{}
	for _, g := range q.groups(records) {
		row := Row{g.first, make([]string, len(q.Columns))}
		for i, column := range q.Columns {
			if row.Cells[i] = g.first.Value(column.Source); column.Source == "" {
				row.Cells[i] = strconv.Itoa(g.count)
			}
		}
		if q.distinct {
			key := strings.Join(row.Cells, "\x00")
			if seen[key] {
				continue
			}
			seen[key] = true
		}
		rows = append(rows, row)
	}
	slices.SortStableFunc(rows, q.compareRows)
	if q.limit >= 0 {
		rows = rows[:min(q.limit, len(rows))]
	}
	return rows
}

type group struct {
	first Record
	count int
}

// groups filters the records and groups them. Without GROUP BY or a count, each record is a group.
func (q *Query) groups(records []Record) (groups []group) {
	grouped := len(q.groupBy) > 0 || slices.ContainsFunc(q.Columns, func(c Column) bool { return c.Source == "" })
	index := map[string]int{}
	for _, record := range records {
		if q.where != nil && !q.where(record) {
			continue
		}
		if grouped {
			var key strings.Builder
			for _, column := range q.groupBy {
				key.WriteString(record.Value(column) + "\x00")
			}
			if i, ok := index[key.String()]; ok {
				groups[i].count++
				continue
			}
			index[key.String()] = len(groups)
		}
		groups = append(groups, group{record, 1})
	}
	return groups
}

func (q *Query) compareRows(a, b Row) int {
	for _, by := range q.orderBy {
		var order int
		if i := slices.IndexFunc(q.Columns, func(c Column) bool { return c.Name == by.column }); i >= 0 {
			order = compare(q.Columns[i].Source, a.Cells[i], b.Cells[i])
		} else {
			order = compare(by.column, a.Record.Value(by.column), b.Record.Value(by.column))
		}
		if order != 0 && by.descending {
			return -order
		} else if order != 0 {
			return order
		}
	}
	return 0
}

// compare orders two values of a column.
func compare(column, a, b string) int {
	switch column {
	case "", "pos", "diagram_position": // whole numbers
		return cmp.Or(cmp.Compare(len(a), len(b)), strings.Compare(a, b))
	case "element_type": // version 0.80 writes Simple, and later ones simple
		return strings.Compare(strings.ToLower(a), strings.ToLower(b))
	}
	return strings.Compare(a, b)
}
