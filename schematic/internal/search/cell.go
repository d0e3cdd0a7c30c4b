package search

import (
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic/internal/model"
)

// gridReference matches a sheet's number, a row and a column, as in "9-C4". A frame without rows has "9.4".
var gridReference = lazy.Regexp(`^(.+)[-./]([A-Za-z]{0,2})(\d{1,3})$`)

// withCells adds the cell that a query names on each current sheet with its number. Only a tag or a line of just that
// name comes before them, since "1-K1" may be a relay.
func (x *Index) withCells(typed string, hits []model.Hit, total, limit int) ([]model.Hit, int) {
	typed = strings.TrimSpace(typed)
	m := gridReference().FindStringSubmatch(typed)
	if m == nil {
		return hits, total
	}
	var cells []model.Hit
	for _, s := range x.sheets {
		if s.Current && strings.EqualFold(s.Number, m[1]) {
			if box, ok := bandsOf(s.Grid).cell(strings.ToUpper(m[2]), m[3]); ok {
				cells = append(cells, model.Hit{Sheet: s.ID, Kind: "cell", Text: s.Number + strings.ToUpper(typed[len(m[1]):]), Box: box})
			}
		}
	}
	at := 0
	for at < len(hits) && slices.Contains([]string{"tag", "line", "net"}, hits[at].Kind) && strings.EqualFold(hits[at].Text, typed) {
		at++
	}
	hits = slices.Insert(hits, at, cells...)
	return hits[:max(0, min(len(hits), limit))], total + len(cells)
}

// bands has the boxes of a grid's rows and columns, by name.
type bands struct {
	Rows    map[string][4]float64 `json:"rows"`
	Columns map[string][4]float64 `json:"columns"`
}

func bandsOf(g *model.Grid) bands {
	boxes := func(all []model.GridBand) map[string][4]float64 {
		byName := map[string][4]float64{}
		for _, band := range all {
			byName[band.Name] = model.ReportBox(band.Box)
		}
		return byName
	}
	columns, rows := model.BandsOf(g)
	return bands{boxes(rows), boxes(columns)}
}

func (b bands) cell(rowName, columnName string) (box [4]float64, ok bool) {
	box, ok = b.Columns[columnName]
	row, hasRow := b.Rows[rowName]
	for axis := range 2 { // the rows may lie either way
		if hasRow && row[axis+2] < box[axis+2] {
			box[axis], box[axis+2] = row[axis], row[axis+2]
		}
	}
	return box, ok && (hasRow || rowName == "" && len(b.Rows) == 0)
}
