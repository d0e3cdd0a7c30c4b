package anchor_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
	"offpage/schematic/load"
)

var rounds = flag.Int("rounds", 1, "run this many times as many seeds")

// score counts answers. Those about a thing that was deleted are right if they are "lost".
type score struct{ sure, doubtful, doubtfulAndRight, onDoubtfulSheet, lost, deleted, deletedAndLost, alike int }

func (s score) String() string {
	remaining := float64(s.sure+s.doubtful+s.lost) / 100
	return fmt.Sprintf("%.0f remain: %.1f%% sure, %.1f%% doubtful, %.1f%% lost. %d doubtful: %d right, %d because their sheet is. %d deleted: %d lost, the rest doubtful. %d replaced by their like.",
		100*remaining, float64(s.sure)/remaining, float64(s.doubtful)/remaining, float64(s.lost)/remaining,
		s.doubtful, s.doubtfulAndRight, s.onDoubtfulSheet, s.deleted, s.deletedAndLost, s.alike)
}

// subject is a sheet, an element or a connector as the test knows it.
type subject struct {
	sheet, id string
	looks     string // all that a reader of the drawing could tell it by
}

// subjects lists what is on the current sheets, by line.
func subjects(set *schematic.Set) map[int]subject {
	all := map[int]subject{}
	for _, s := range slice.Without(set.Sheets, func(s *model.Sheet) bool { return !s.Current }) {
		looks := map[*model.Element]string{}
		var ofSheet []string
		for _, e := range s.Elements {
			var neighbours []string
			for _, other := range e.Connects {
				neighbours = append(neighbours, other.Name+"/"+other.Symbol)
			}
			slices.Sort(neighbours)
			looks[e] = fmt.Sprintf("%q %q %.0f %q %q", e.Name, e.Symbol, e.Box.Centre(), e.UUID, neighbours)
			all[e.Line], ofSheet = subject{s.ID, e.ID, looks[e]}, append(ofSheet, looks[e])
		}
		for _, c := range s.Connectors {
			if c.Element == nil || c.ID != c.Element.ID {
				all[c.Line] = subject{s.ID, c.ID, fmt.Sprintf("%q %.0f %s", c.Name, c.Box.Centre(), looks[c.Element])}
			}
		}
		slices.Sort(ofSheet)
		all[s.Line] = subject{s.ID, "", fmt.Sprint(s.Title, ofSheet)}
	}
	return all
}

// check anchors the sheets of a set and all that is on the edited one, makes up to four edits, and looks for them again.
func check(t *testing.T, name string, set *schematic.Set, seed uint64, total *score) {
	random := rand.New(rand.NewPCG(seed, 24))
	first := random.IntN(max(len(set.Sheets)-7, 1))
	d := newDraft(set.Sheets[first:min(first+8, len(set.Sheets))])
	before := d.set()
	was := subjects(before)
	current := slice.Without(d.sheets, func(s *model.Sheet) bool { return was[s.Line].sheet == "" })
	ed := &editor{d, random, current[random.IntN(len(current))], map[*model.Element]bool{}}
	edited := was[ed.sheet.Line].sheet
	edits := ed.edit(1 + random.IntN(4))
	after := d.set()
	now, looks := subjects(after), map[[2]string]string{}
	for _, s := range now {
		looks[[2]string{s.sheet, s.id}] = s.looks
	}
	ofSheet, _ := before.Anchor(edited, "")
	sheetIsDoubtful := after.FindAnchor(ofSheet).Certainty == schematic.Doubtful
	for line, old := range was {
		if old.id != "" && old.sheet != edited {
			continue
		}
		a, _ := before.Anchor(old.sheet, old.id)
		if got := before.FindAnchor(a); got != (schematic.FoundAnchor{Certainty: schematic.Sure, Sheet: old.sheet, ID: old.id}) {
			t.Fatalf("%s, seed %d: with no edit, %v is %v", name, seed, a, got)
		}
		got := after.FindAnchor(a)
		want, remains := now[line]
		isRight := remains && got.Sheet == want.sheet && got.ID == want.id
		switch {
		case got.Certainty == schematic.Sure && isRight:
			total.sure++
		case got.Certainty == schematic.Sure && looks[[2]string{got.Sheet, got.ID}] == old.looks &&
			(old.id == "" || got.Sheet == now[ed.sheet.Line].sheet || looks[[2]string{got.Sheet}] == was[ed.sheet.Line].looks):
			total.alike++ // it has the name, symbol, place and neighbours, so nobody could tell that it is another
		case got.Certainty == schematic.Sure:
			t.Errorf("%s, seed %d, after %q:\n%d %.200v\nis surely %s/%s %.200s\nbut is %.200v", name, seed, edits, line, old, got.Sheet, got.ID, looks[[2]string{got.Sheet, got.ID}], want)
			return
		case !remains:
			if total.deleted++; got.Certainty == schematic.Lost {
				total.deletedAndLost++
			}
		case got.Certainty == schematic.Doubtful:
			if total.doubtful++; isRight {
				total.doubtfulAndRight++
			}
			if sheetIsDoubtful && old.id != "" {
				total.onDoubtfulSheet++
			}
		default:
			total.lost++
		}
	}
}

// report fails if too few answers are sure, since "doubtful" is never wrong either.
func report(t *testing.T, total score) {
	t.Log(total)
	if total.sure < 2*total.doubtful || total.sure < 10*(total.doubtful-total.onDoubtfulSheet+total.lost) {
		t.Error("too few answers are sure")
	}
}

func TestNoEditOfTheSamplesMakesAnAnchorSurelyWrong(t *testing.T) {
	set, total := load.NewFS(samples.Files, load.Options{}).Load(), score{}
	seeds := 60
	if testing.Short() {
		seeds = 8
	}
	for seed := range uint64(seeds * *rounds) {
		check(t, "samples", set, seed, &total)
	}
	report(t, total)
}

func TestNoEditOfTheCorpusMakesAnAnchorSurelyWrong(t *testing.T) {
	corpus := corpusFolder(t)
	for _, group := range []struct {
		name     string
		seeds    int
		patterns []string
	}{
		{"tuned on DEXPI", 30, []string{"dexpi/reference/*.xml", "dexpi/disc-proteus/*.xml"}},
		{"tuned on QElectroTech", 20, []string{"qet/industrial.qet", "qet/history/affuteuse*.qet"}},
		{"set aside DEXPI", 4, []string{"dexpi/disc-2.0/*.xml", "dexpi/vendors/[Cd]*.[xX][mM][lL]"}},
		{"set aside QElectroTech", 4, []string{"qet/[^i]*.qet"}},
		{"set aside PDF", 12, []string{"pdf/eplan-level.pdf", "pdf/qet-affuteuse.pdf", "pdf/eagle-signpost.pdf"}},
	} {
		t.Run(group.name, func(t *testing.T) {
			var total score
			for _, pattern := range group.patterns {
				paths, _ := filepath.Glob(filepath.Join(corpus, pattern))
				for i, path := range paths {
					set := load.Paths([]string{path}, load.Options{})
					for seed := range group.seeds * *rounds * min(len(set.Sheets), 1) {
						check(t, filepath.Base(path), set, uint64(i<<16+seed), &total)
					}
				}
			}
			if total.sure == 0 {
				t.Fatalf("found nothing in %q", group.patterns)
			}
			report(t, total)
		})
	}
}

func corpusFolder(t *testing.T) string {
	corpus := os.Getenv("OFFPAGE_CORPUS")
	if corpus == "" || testing.Short() {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files, and leave out -short")
	}
	return corpus
}

// Between these two prints the file was renamed, the pages were reordered, and some were drawn anew. The tags stayed.
func TestRealRevisionsOfAPDF(t *testing.T) {
	open := func(version string) *schematic.Set {
		return load.Paths([]string{filepath.Join(corpusFolder(t), "pdf", "kicad-duet2-"+version+".pdf")}, load.Options{})
	}
	before, after, counts := open("1.05"), open("1.06"), map[schematic.Certainty]int{}
	for _, s := range before.Sheets {
		for _, e := range s.Elements {
			a, _ := before.Anchor(s.ID, e.ID)
			got := after.FindAnchor(a)
			there, _ := after.Anchor(got.Sheet, got.ID)
			if counts[got.Certainty]++; got.Certainty == schematic.Sure && there.Name != a.Name {
				t.Errorf("%s on %s is surely %s", a.Name, a.Sheet, there.Name)
			}
		}
	}
	if t.Log(counts); 10*counts[schematic.Lost] > counts[schematic.Sure]+counts[schematic.Doubtful] {
		t.Error("too many are lost")
	}
}

// The UUIDs of a real project say what became of each device. Between these two saves, folios were inserted, so that
// nearly all folio numbers and tags changed. The second run hides the UUIDs from the anchors, which must then manage as
// they do in the other formats.
func TestRealRevisions(t *testing.T) {
	for _, c := range []struct {
		hidesUUIDs  bool
		percentSure int
	}{{false, 85}, {true, 25}} {
		var sets [2]*schematic.Set
		var uuids [2]map[[2]string]string
		for i, name := range []string{"industrial-2018-09-14.qet", "industrial-2020-06-21.qet"} {
			sets[i], uuids[i] = load.Paths([]string{filepath.Join(corpusFolder(t), "qet", "history", name)}, load.Options{}), map[[2]string]string{}
			for _, s := range sets[i].Sheets {
				for _, e := range s.Elements {
					if e.Role != schematic.RoleWire {
						uuids[i][[2]string{s.ID, e.ID}] = e.UUID
					}
					if c.hidesUUIDs {
						s.Source, e.UUID = "industrial.qet", ""
					}
				}
			}
		}
		counts := map[schematic.Certainty]int{}
		for place, uuid := range uuids[0] {
			a, _ := sets[0].Anchor(place[0], place[1])
			got := sets[1].FindAnchor(a)
			if counts[got.Certainty]++; got.Certainty == schematic.Sure && uuids[1][[2]string{got.Sheet, got.ID}] != uuid {
				t.Errorf("%v is surely %v, which is another device", place, got)
			}
		}
		if t.Log(c, counts); 100*counts[schematic.Sure] < c.percentSure*len(uuids[0]) || counts[schematic.Lost] > 0 {
			t.Error("too few answers are sure, or some are lost")
		}
	}
}
