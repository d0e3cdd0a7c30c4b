package render_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"offpage/render/internal/paint"
	rt "offpage/render/internal/rendertest"
	"offpage/render/markup"
	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/load"
)

// scheduleCounts counts the valves that the isolations of all equipment shut, each once for each isolation.
type scheduleCounts struct{ valves, sized, onLine, inGrid int }

// checkSchedules isolates each piece of equipment. Each valve must read differently from the others, and have its number
// on its sheet, over no text.
func checkSchedules(t *testing.T, set *schematic.Set, counts *scheduleCounts) {
	t.Helper()
	for _, row := range set.List(schematic.ListEquipment).Rows {
		trace, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: row.Places[0]})
		seen, covered := map[string]bool{}, map[string]map[string]string{}
		for _, valve := range trace.Close {
			if covered[valve.Sheet] == nil {
				covered[valve.Sheet] = textsUnderBadges(set.Sheet(valve.Sheet), markup.OfTrace(set, trace))
			}
			text, isDrawn := covered[valve.Sheet][fmt.Sprint(valve.Number)]
			if name := valve.Sheet + " " + valve.Caption(); seen[name] || !isDrawn || text != "" {
				t.Errorf("%s: %s (%d): repeated %v, numbered %v, covers %q", trace.Subject, name, valve.Number, seen[name], isDrawn, text)
			}
			seen[valve.Sheet+" "+valve.Caption()] = true
			counts.valves++
			counts.sized += min(len(valve.Size), 1)
			counts.onLine += min(len(valve.Line), 1)
			if strings.ContainsAny(valve.Grid, "0123456789") {
				counts.inGrid++
			}
		}
	}
}

// textsUnderBadges returns, for each badge on the drawing, a text that it covers, or "".
func textsUnderBadges(sheet *schematic.Sheet, marks markup.Markup) map[string]string {
	s := paint.NewSheet(sheet)
	s.SetMarkup(marks)
	var outline geom.Box
	letters, covered := map[geom.Box]string{}, map[string]string{}
	s.Walk(func(m *paint.Mark) {
		switch {
		case m.Stamp != paint.Annotation && m.Text != nil:
			letters[m.Box.Grow(-schematic.Descent*min(m.Box.Width(), m.Box.Height()))] = m.Text.Value
		case m.Text == nil:
			outline = m.Box
		case outline.Max.Y <= s.Height:
			covered[m.Text.Value] = ""
			for box, text := range letters {
				if !box.Intersect(outline).Empty() {
					covered[m.Text.Value] = text
				}
			}
		}
	})
	return covered
}

func TestTheDemosValvesAreNumberedClearlyAndFoundInTheGrid(t *testing.T) {
	t.Parallel()
	set := load.NewFS(samples.Files, load.Options{}).Load()
	var counts scheduleCounts
	checkSchedules(t, set, &counts)
	equal(t, "all are in the grid", counts.valves > 30 && counts.inGrid == counts.valves, true)
	trace, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: schematic.Place{Sheet: "pid-4100-1", ID: "p-101a"}})
	var places []string
	for _, row := range markup.Schedule(set, trace, "").Rows[1:4] {
		places = append(places, row[0]+" "+row[2]+" "+row[6])
	}
	equal(t, "places", strings.Join(places, ", "), "1 HV-1006 D5, 2 HV-1004 D3, 3 HV-1005 D5")
}

func TestRealValvesAreNumberedClearly(t *testing.T) {
	folder := rt.Corpus(t, "dexpi")
	t.Parallel()
	files, _ := filepath.Glob(filepath.Join(folder, "*", "*.[xX][mM][lL]"))
	profiles, _ := filepath.Glob(filepath.Join(folder, "*", "*.zip"))
	var counts scheduleCounts
	for _, file := range files {
		paths := []string{file}
		if strings.Contains(file, "DISC") {
			paths = append(paths, profiles...)
		}
		t.Run(filepath.Base(file), func(t *testing.T) { checkSchedules(t, load.Paths(paths, load.Options{}), &counts) })
	}
	t.Logf("%d files: %+v", len(files), counts)
	equal(t, "there are valves", counts.valves > 50, true)
}

func TestRealValvesThatReadTheSameAreToldApart(t *testing.T) {
	set := load.Paths([]string{filepath.Join(rt.Corpus(t, "dexpi"), "reference", "C01V04-VER.EX01.xml")}, load.Options{})
	trace, _ := set.Follow(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: set.Find("P4712")[0]})
	var rows []string
	for _, row := range markup.Schedule(set, trace, "").Rows[1 : 1+len(trace.Close)] {
		rows = append(rows, strings.Join(row[2:7], "|"))
	}
	slices.Sort(rows)
	equal(t, "valves", strings.Join(rows[1:], "\n"), `73KH12 on 47126 (1st from the left)|DN 25 (pipe)|47126|123/A93 / 2a|E8
73KH12 on 47126 (2nd from the left)|DN 25 (pipe)|47126|123/A93 / 2a|D9
73KH12 on 47126 (3rd from the left)|DN 50 (pipe)|47126|123/A93 / 2a|E9`)
}

func TestATableGoesOnOverPagesAndLosesNothing(t *testing.T) {
	t.Parallel()
	table := markup.Table{Heading: []string{"Title"}, Rows: [][]string{{"No.", "Text", "Signature"}}}
	const rows, repeats = 40, 3000
	for i := range rows {
		table.Rows = append(table.Rows, []string{fmt.Sprint(i), "word", ""})
	}
	table.Rows = append(table.Rows, []string{"long", strings.Repeat("word ", repeats), ""})
	sheets, words := paint.TableSheets(table), 0
	for i, sheet := range sheets {
		var page strings.Builder
		paint.NewSheet(sheet).Walk(func(m *paint.Mark) {
			if !geom.Rect(5, 5, sheet.Width-10, sheet.Height-10).Contains(m.Box.Max) {
				t.Errorf("page %d has something at %v", i+1, m.Box)
			}
			if m.Text != nil {
				page.WriteString(m.Text.Value + " ")
			}
		})
		words += strings.Count(page.String(), "word")
		equal(t, "titles", strings.Contains(page.String(), "No. Text Signature"), true)
		equal(t, "foot", strings.Contains(page.String(), fmt.Sprintf("Title · page %d of %d", i+1, len(sheets))), true)
	}
	equal(t, "words", words, rows+repeats)
}
