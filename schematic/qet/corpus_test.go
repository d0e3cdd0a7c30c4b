package qet_test

import (
	"fmt"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/internal/xmltree"
	"offpage/render"
	"offpage/schematic"
	"offpage/schematic/geom"
)

func corpus(t testing.TB, path ...string) string {
	t.Helper()
	root := os.Getenv("OFFPAGE_CORPUS")
	if root == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real drawings")
	}
	return filepath.Join(append([]string{root}, path...)...)
}

// reference returns the path of QElectroTech's own export of a folio, or "".
func reference(t *testing.T, project string, s *schematic.Sheet, extension string) string {
	t.Helper()
	found, _ := filepath.Glob(corpus(t, "qet", "pictures", project, s.Number+"_*"+extension))
	return strings.Join(found, "")
}

func TestCorpusAgreesWithItsIndex(t *testing.T) {
	notes := regexp.MustCompile(`(?m)^(qet/\S+\.qet)\t.*; (\d+ folios.* wires)`).FindAllStringSubmatch(string(readFile(t, corpus(t, "INDEX.tsv"))), -1)
	if len(notes) < 19 {
		t.Fatalf("the index lists %d projects, want at least 19", len(notes))
	}
	for _, note := range notes {
		t.Run(note[1], func(t *testing.T) {
			t.Parallel()
			set := open(t, corpus(t, note[1]))
			for _, d := range set.Diagnostics {
				if d.Severity != schematic.Note && d.Code != "unlinked-connector" {
					t.Error(d)
				}
			}
			equal(t, census(set), note[2])
			for _, s := range set.Sheets {
				if err := render.SVG(&strings.Builder{}, s, render.Options{}); err != nil {
					t.Error(err)
				}
				checkExtent(t, s, reference(t, strings.TrimSuffix(filepath.Base(note[1]), ".qet"), s, ".png"))
			}
		})
	}
}

func census(set *schematic.Set) string {
	var arrows, arrowLinks, crossLinks, wires int
	for _, s := range set.Sheets {
		for _, c := range s.Connectors {
			if c.Kind == schematic.CrossReference {
				crossLinks += len(c.Targets)
			} else if c.Element != nil {
				arrows, arrowLinks = arrows+1, arrowLinks+len(c.Targets)
			}
		}
		for _, e := range s.Elements {
			if e.Role == schematic.RoleWire {
				wires++
			}
		}
	}
	return fmt.Sprintf("%d folios, %d arrows, %g linked pairs, %g cross references, %d wires", len(set.Sheets), arrows, float64(arrowLinks)/2, float64(crossLinks)/2, wires)
}

func checkExtent(t *testing.T, s *schematic.Sheet, picture string) {
	t.Helper()
	if picture == "" {
		return // the earlier revisions have none
	}
	size, err := png.DecodeConfig(strings.NewReader(string(readFile(t, picture))))
	if err != nil {
		t.Fatal(err)
	}
	equal(t, fmt.Sprint(s.ID, math.Round(s.Width/unit), math.Round(s.Height/unit)), fmt.Sprint(s.ID, size.Width, size.Height))
}

// exported holds the lines and texts of one of QElectroTech's SVG files, in units.
type exported struct {
	lines map[string]int // by their outline
	texts []drawnText
}

var numberPattern = regexp.MustCompile(`-?[\d.]+(e-?\d+)?`)

func readExport(t *testing.T, path string) exported {
	t.Helper()
	numbers := func(text string) (all []float64) {
		for _, match := range numberPattern.FindAllString(text, -1) {
			value, _ := xmltree.Number(match)
			all = append(all, value)
		}
		return all
	}
	result := exported{lines: map[string]int{}}
	for group := range xmltree.Parse(string(readFile(t, path)), &schematic.Problems{}).Child("g").All("g") {
		v := numbers(group.Attr("transform"))
		m := geom.Scale(1/0.75, 1/0.75).Mul(geom.Matrix{A: v[0], B: v[1], C: v[2], D: v[3], E: v[4], F: v[5]})
		for n := range group.All("path") {
			var points []geom.Point
			for xy := range slices.Chunk(numbers(n.Attr("d")), 2) {
				points = append(points, m.Apply(geom.Pt(xy[0], xy[1])))
			}
			result.lines[outline(points)]++
		}
		for n := range group.All("text") {
			if at := numbers(n.Attr("x") + " " + n.Attr("y")); strings.TrimSpace(n.Text()) != "" {
				result.texts = append(result.texts, drawnText{n.Text(), m.Apply(geom.Pt(at[0], at[1]))})
			}
		}
	}
	return result
}

func TestCorpusWiresLieWhereQElectroTechDrawsThem(t *testing.T) {
	for project, want := range map[string]int{"industrial": 671, "affuteuse_250h": 263} {
		found := 0
		for _, s := range open(t, corpus(t, "qet", project+".qet")).Sheets {
			theirs := readExport(t, reference(t, project, s, ".svg"))
			for _, line := range wireOutlines(s) {
				if theirs.lines[line]--; theirs.lines[line] < 0 {
					t.Errorf("%s: QElectroTech has no wire %s", s.ID, line)
				}
				found++
			}
		}
		equal(t, found, want)
	}
}

func TestCorpusTextsLieWhereQElectroTechDrawsThem(t *testing.T) {
	var missed []string
	total := 0
	for _, project := range []string{"industrial", "affuteuse_250h"} {
		for _, s := range open(t, corpus(t, "qet", project+".qet")).Sheets {
			ours := texts(s)
			for _, theirs := range readExport(t, reference(t, project, s, ".svg")).texts {
				// Our texts start at their first letter, and theirs at any spaces before it.
				value := strings.TrimSpace(theirs.value)
				reach := 1.5 + 6*float64(strings.Index(theirs.value, value))
				if total++; !slices.ContainsFunc(ours, func(o drawnText) bool { return o.value == value && o.at.Sub(theirs.at).Len() <= reach }) {
					missed = append(missed, fmt.Sprintf("%s: %q at %.0f; ours %.1f", s.ID, theirs.value, theirs.at, nearest(ours, value, theirs.at)))
				}
			}
		}
	}
	if t.Logf("%d of %d texts differ", len(missed), total); len(missed) > total/200 {
		t.Errorf("more than one text in 200 differs:\n%s", strings.Join(missed, "\n"))
	}
}

// nearest returns the offset from a point to the closest text with a value.
func nearest(all []drawnText, value string, to geom.Point) geom.Point {
	best := geom.Pt(math.Inf(1), 0)
	for _, text := range all {
		if offset := text.at.Sub(to); text.value == value && offset.Len() < best.Len() {
			best = offset
		}
	}
	return best
}

func TestCorpusRevisionsAreComparedByUUID(t *testing.T) {
	// Two folios were inserted before the second, and all wires and elements were kept.
	c := schematic.Compare(open(t, corpus(t, "qet", "history", "industrial-2018-09-14.qet")), open(t, corpus(t, "qet", "industrial.qet")))
	for _, s := range c.Sheets {
		if s.ID == "industrial-9" {
			equal(t, s.Before, "industrial-2018-09-14-7")
		}
		if s.Status == schematic.Changed && len(s.Added)+len(s.Removed) > 0 {
			t.Errorf("%s: added %v, removed %v", s.ID, s.Added, s.Removed)
		}
	}
	equal(t, len(c.Connections.Added)+len(c.Connections.Removed)+len(c.Links.Removed), 0)
}
