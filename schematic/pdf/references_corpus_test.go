package pdf_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/pdf"
)

// answer is an entry of any list in a NAME.links.json file.
type answer struct {
	File, Text, Name string
	Page             int
	Pages            []int
	At               [2]float64
	Near             *[2]float64
	ToFile           string `json:"to_file"`
	ToPage           int    `json:"to_page"`
}

type answers struct {
	File                any
	Links, Sheets, Find []answer
	NotLinks            []answer `json:"not_links"`
}

func referenceCorpus(t *testing.T) string {
	corpus := os.Getenv("OFFPAGE_CORPUS")
	if corpus == "" || testing.Short() {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files, and leave out -short, to run this")
	}
	return filepath.Join(corpus, "pdf")
}

func linkFiles(t *testing.T, folder string, names ...string) *schematic.Set {
	var files []*schematic.File
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, pdf.Read(name, data, pdf.Options{}))
	}
	return schematic.Link(files, schematic.LinkOptions{})
}

func TestRealSetsHaveTheirLinks(t *testing.T) {
	folder := referenceCorpus(t)
	top, _ := filepath.Glob(filepath.Join(folder, "*.links.json"))
	below, _ := filepath.Glob(filepath.Join(folder, "*", "*.links.json"))
	if len(top) == 0 {
		t.Fatal("the corpus has no answers")
	}
	for _, path := range append(top, below...) {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".links.json"), func(t *testing.T) {
			var want answers
			data, _ := os.ReadFile(path)
			if err := json.Unmarshal(data, &want); err != nil {
				t.Fatal(err)
			}
			var names []string
			list, isList := want.File.([]any)
			if !isList {
				list = []any{want.File}
			}
			for _, name := range list {
				names = append(names, name.(string))
			}
			set := linkFiles(t, filepath.Dir(path), names...)
			scoreLinks(t, set, want)
			for _, a := range want.Sheets {
				if s := sheetAt(set, a.File, a.Page); s.Number != a.Name {
					t.Errorf("page %d is named %q, want %q", a.Page, s.Number, a.Name)
				}
			}
			for _, a := range want.Find {
				var pages []int
				hits, _ := set.Search(a.Text, 10_000)
				for _, hit := range hits {
					if s := set.Sheet(hit.Sheet); (a.File == "" || s.Source == a.File) && holds(hit.Text, a.Text) {
						pages = append(pages, s.Page)
					}
				}
				slices.Sort(pages)
				if pages = slices.Compact(pages); !slices.Equal(pages, a.Pages) {
					t.Errorf("%q is found on pages %v, want %v", a.Text, pages, a.Pages)
				}
			}
		})
	}
}

// holds leaves out the hits that the search finds by ignoring punctuation.
func holds(text, part string) bool {
	return strings.Contains(strings.ToLower(text), strings.ToLower(part))
}

func sheetAt(set *schematic.Set, file string, page int) *schematic.Sheet {
	return set.Sheets[slices.IndexFunc(set.Sheets, func(s *schematic.Sheet) bool { return s.Page == page && (file == "" || s.Source == file) })]
}

// targetsAt returns the targets of the connector whose middle is nearest to an answer's text, within 2.5 mm.
func targetsAt(set *schematic.Set, a answer) (targets []schematic.Target) {
	nearest := 2.5
	for _, c := range sheetAt(set, a.File, a.Page).Connectors {
		if d := math.Hypot(c.Box.Centre().X-a.At[0], c.Box.Centre().Y-a.At[1]); d < nearest {
			targets, nearest = c.Targets, d
		}
	}
	return targets
}

func scoreLinks(t *testing.T, set *schematic.Set, want answers) {
	var found, placed, landed, wrong int
	for _, a := range want.Links {
		targets, to := targetsAt(set, a), sheetAt(set, a.ToFile, a.ToPage)
		i := slices.IndexFunc(targets, func(target schematic.Target) bool { return target.Sheet == to.ID })
		if a.Near != nil && isSibling(to, a) {
			t.Logf("left out: the answer for page %d %q at %v is another contact, not the coil", a.Page, a.Text, a.At)
			a.Near = nil
		}
		if a.Near != nil {
			placed++
		}
		switch {
		case len(targets) == 0:
			t.Logf("not linked: page %d %q at %v", a.Page, a.Text, a.At)
		case i < 0:
			wrong++
			t.Logf("wrong: page %d %q at %v leads to %+v", a.Page, a.Text, a.At, targets)
		case a.Near == nil:
			found++
		case landsNear(to, targets[i], *a.Near):
			found, landed = found+1, landed+1
		default:
			found++
			t.Logf("not on its partner at %v: page %d %q at %v leads to %+v", *a.Near, a.Page, a.Text, a.At, targets[i])
		}
	}
	for _, a := range want.NotLinks {
		if targets := targetsAt(set, a); len(targets) > 0 {
			wrong++
			t.Logf("false: page %d %q at %v leads to %+v", a.Page, a.Text, a.At, targets)
		}
	}
	t.Logf("score: %d of %d linked, %d of %d on the partner, %d wrong or false", found, len(want.Links), landed, placed, wrong)
	if 100*found < 95*len(want.Links) || 100*landed < 85*placed || 100*wrong > len(want.Links) {
		t.Error("want 95% linked, 85% on the partner, and at most 1% wrong or false")
	}
}

// isSibling reports whether the partner that an answer gives has the same reference under it as the answer's own text.
func isSibling(s *schematic.Sheet, a answer) bool {
	return a.Page == a.ToPage && slices.ContainsFunc(s.Connectors, func(c *schematic.Connector) bool {
		return c.Name == a.Text && math.Hypot(c.Box.Centre().X-a.Near[0], c.Box.Centre().Y-a.Near[1]) < 3
	})
}

// landsNear reports whether a target is the partner. The answer is the middle of the partner's name or of its reference,
// so a connector may be on the same line, or just above or below. The next line of a stack of arrows does not count.
func landsNear(s *schematic.Sheet, target schematic.Target, near [2]float64) bool {
	measure := func(box [4]float64) (onLine, adjacent bool) {
		dx, dy := math.Abs(box[0]+box[2]/2-near[0]), math.Abs(box[1]+box[3]/2-near[1])
		return dy < 1.2 && dx < 45 || box[3] > box[2] && dx < 1.2 && dy < 45, dx-box[2]/2 < 4 && dy-box[3]/2 < 4
	}
	box, isAnothers := target.Box, false
	for _, c := range s.Report(false).Connectors {
		if c.ID == target.Connector {
			box = c.Box
		} else if onLine, _ := measure(c.Box); onLine && c.Kind != schematic.TextLink && target.Connector != "" {
			isAnothers = true
		}
	}
	onLine, adjacent := measure(box)
	return box[2] > 0 && min(box[2], box[3]) < 10 && (onLine && target.Connector != "" || adjacent && !isAnothers)
}

func TestRealSetsWithoutReferencesGetNone(t *testing.T) {
	folder := referenceCorpus(t)
	for _, name := range []string{"altium-fmuv3", "eagle-bbblue", "kicad-duet2-1.05", "orcad-aafm"} {
		for _, s := range linkFiles(t, folder, name+".pdf").Sheets {
			for _, c := range s.Connectors {
				if len(c.Targets) == 0 || c.Targets[0].Inferred {
					t.Errorf("%s page %d: %q is taken for a reference: %+v", name, s.Page, c.Name, c.Targets)
				}
			}
		}
	}
}
