package schematic_test

import (
	"fmt"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// table draws rows such as "V-1,open" as one placement, with each column as wide as its longest text.
func (p sheetBuilder) table(x float64, rows ...string) {
	xs := make([]float64, strings.Count(rows[0], ",")+2)
	for column := range len(xs) - 1 {
		for _, row := range rows {
			xs[column+1] = max(xs[column+1], xs[column]+4+3*float64(len(strings.Split(row, ",")[column])))
		}
	}
	var items []schematic.Item
	for i, row := range rows {
		for column, cell := range strings.Split(row, ",") {
			box := geom.Rect(xs[column], 6*float64(i), xs[column+1]-xs[column], 6)
			items = append(items, &schematic.Shape{Path: box.Outline(), Pen: thinPen},
				&schematic.Text{Value: cell, Size: 3, Colour: schematic.Ink, Matrix: geom.Translate(box.Min.Add(geom.Pt(1, 4)))})
		}
	}
	p.place(nil, schematic.NewSymbol("", items), geom.Translate(geom.Pt(x, 50)))
}

func TestTablesAreComparedByRowAndCell(t *testing.T) {
	const head, one, two = "Tag,State,Size", "V-1,open,50", "V-2,shut,80"
	for name, c := range map[string]struct {
		x      float64
		rows   []string
		want   []string
		folded int
	}{
		"the same":       {10, []string{head, one, two}, nil, 0},
		"a longer cell":  {10, []string{head, "V-1,locked open,50", two}, []string{"changed row V-1 | locked open | 50 [{State open locked open}]"}, 1},
		"a new row":      {10, []string{head, "V-0,shut,25", one, two}, []string{"added row V-0 | shut | 25 []"}, 0},
		"a row gone":     {10, []string{head, two}, []string{"removed row V-1 | open | 50 []"}, 0},
		"cells swapped":  {10, []string{head, "V-1,shut,50", "V-2,open,80"}, []string{"changed row V-1 | shut | 50 [{State open shut}]", "changed row V-2 | open | 80 [{State shut open}]"}, 0},
		"another order":  {10, []string{head, two, one}, []string{"changed table Tag | State | Size [{order of rows  changed}]"}, 0},
		"moved":          {30, []string{head, one, two}, []string{"moved table Tag | State | Size [{position 10, 50 30, 50}]"}, 0},
		"a column fewer": {10, []string{"Tag,Size", "V-1,50", "V-2,90"}, []string{"changed table Tag | Size [{headings Tag | State | Size Tag | Size}]", "changed row V-2 | 90 [{Size 80 90}]"}, 1},
	} {
		change := compareRevisions(func(p sheetBuilder, later int) {
			p.table([]float64{10, c.x}[later], [][]string{{head, one, two}, c.rows}[later]...)
		})
		var got []string
		for _, change := range change.Changes {
			got = append(got, fmt.Sprint(change.Status, " ", change.Kind, " ", change.Name, " ", change.Fields))
		}
		if expect(t, name, got, c.want...); len(change.Consequences) != c.folded {
			t.Errorf("%s: consequences %+v", name, change.Consequences)
		}
	}
}

func TestAMovedNoteIsOneChange(t *testing.T) {
	change := compareRevisions(func(p sheetBuilder, later int) {
		p.text(nil, "Drain first", 5, float64(20+30*later)).text(nil, "Pump "+p.Revision, 100, 20)
	})
	var got []string
	for _, c := range change.Changes {
		got = append(got, fmt.Sprint(c.Status, c.Fields))
	}
	expect(t, "changes", got, "changed[{text Pump A Pump B}]", "moved[{position 5, 20 5, 50}]")
}

func TestAnOverlayHasBothRevisionsInTheirColours(t *testing.T) {
	overlay := compareRevisions(func(p sheetBuilder, later int) {
		p.text(nil, "kept", 5, 5).text(nil, []string{"old", "new"}[later], 5, float64(50+50*later))
	}).Overlay()
	top := map[string]schematic.Colour{}
	overlay.Walk(func(p *schematic.Primitive) { top[p.Text.Value] = p.Text.Colour })
	if top["kept"] != schematic.RGB(0x94, 0x94, 0x94) || top["old"] != schematic.RGB(0xc8, 0x4a, 0) || top["new"] != schematic.RGB(0, 0x61, 0xd5) {
		t.Errorf("colours = %x", top)
	}
}
