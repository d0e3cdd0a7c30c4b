package dexpi_test

import (
	"fmt"
	"html"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/load"
)

func corpus(t testing.TB, name string) string {
	t.Helper()
	root := os.Getenv("OFFPAGE_CORPUS")
	if root == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files to run this")
	}
	return filepath.Join(root, "dexpi", name)
}

func corpusFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(corpus(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestVendorFiles(t *testing.T) {
	t.Parallel()
	paths, _ := filepath.Glob(corpus(t, "vendors/*.[xX][mM][lL]"))
	set := load.Paths(paths, load.Options{})
	wantEqual(t, []int{len(paths), len(set.Sheets), set.Count(schematic.Error)}, "[133 133 0]")
	for _, s := range set.Sheets {
		if side := max(s.Width, s.Height); side < 20 || side > 1300 || geom.Rect(0, 0, s.Width, s.Height).Intersect(s.Bounds()).Empty() {
			t.Errorf("%s is %g by %g mm, with its contents in %s", s.Source, s.Width, s.Height, corners(s.Bounds()))
		}
	}
	for _, d := range set.Diagnostics {
		if d.Code == "unjoined-pipe" || d.Code == "flow-conflict" {
			t.Errorf("a false note: %v", d)
		}
	}
	checkSVG(t, set)
}

func TestDISCLinks(t *testing.T) {
	for folder, want := range map[string]string{
		"disc-2.0": "c01-noa1#123 on-page > c01-noa2#123; c01-noa1#124 off-page > c01-noa3#124; c01-noa1#125 off-page > c01-noa3#125; " +
			"c01-noa2#123 off-page > c01-noa1#123; c01-noa3#124 on-page > c01-noa1#124; c01-noa3#125 on-page > c01-noa1#125",
		// The two connectors for NOA3, which is not in the folder, have no numbers.
		"disc-proteus": "c01-noa1#123 on-page > c01-noa2#123; c01-noa1#c01-noa3 off-page >; c01-noa1#c01-noa3--2 off-page >; c01-noa2#123 off-page > c01-noa1#123",
	} {
		set := load.Paths([]string{corpus(t, folder)}, load.Options{})
		wantEqual(t, connectorTargets(set), want)
		wantEqual(t, set.Count(schematic.Error), 0)
		for _, s := range set.Sheets {
			for _, c := range s.Connectors {
				// Each arrow is 44 by 6 mm, with a line of text above it; its placeholder is as long as its port says.
				if w, h := c.Box.Width(), c.Box.Height(); c.Kind != schematic.TextLink && (w < 40 || w > 50 || h < 5 || h > 11 || len(c.Element.Connects) != 1) {
					t.Errorf("%s: %s#%s has the box %s and %d connections", folder, s.ID, c.ID, corners(c.Box), len(c.Element.Connects))
				}
			}
		}
	}
}

func TestBothReferenceFormsAgree(t *testing.T) {
	proteus, model := onlySheet(t, read(string(corpusFile(t, "reference/C01V04-VER.EX01.xml")))), onlySheet(t, read(string(corpusFile(t, "reference/reference_pid.xml"))))
	wantEqual(t, connections(proteus), connections(model))
	wantEqual(t, slices.Sorted(slices.Values(texts(proteus))), slices.Sorted(slices.Values(texts(model))))
	if !strings.Contains(connections(model), "47127/pv4712-02 ") {
		t.Errorf("the control valve is not on its line: %s", connections(model))
	}
}

var templateLabel = regexp.MustCompile(`<text fill="#0000ff"[^>]* transform="translate\(([\d.]+),([\d.]+)\)[^>]*>([^<]*[^< ])`)

// The official pictures show in blue the labels that come from the profile's templates.
func TestDISCLabelsMatchTheirPictures(t *testing.T) {
	set := load.Paths([]string{corpus(t, "disc-2.0")}, load.Options{})
	wantCodes(t, set.Diagnostics)
	compared := 0
	for _, s := range set.Sheets {
		places := map[string][]geom.Point{}
		s.Walk(func(p *schematic.Primitive) {
			if p.Text != nil {
				// No label is indented in the pictures, although one value is in the XML.
				text := strings.TrimRight(p.Text.Value, " ")
				places[text] = append(places[text], p.Matrix.Origin())
			}
		})
		official := corpusFile(t, "disc-2.0/"+strings.TrimSuffix(filepath.Base(s.Source), ".xml")+".svg")
		for _, label := range templateLabel.FindAllStringSubmatch(string(official), -1) {
			var at geom.Point
			_, _ = fmt.Sscan(label[1]+" "+label[2], &at.X, &at.Y)
			text := strings.TrimSpace(html.UnescapeString(label[3]))
			if compared++; !slices.ContainsFunc(places[text], func(p geom.Point) bool { return p.Sub(at).Len() < 0.1 }) {
				t.Errorf("%s: %q is at %v, want %v", s.ID, text, places[text], at)
			}
		}
	}
	wantEqual(t, compared, 150)
}

func BenchmarkCorpus(b *testing.B) {
	for _, name := range []string{"vendors/C01V01-SAG.EX01.XML", "vendors/C01V01-HEX.EX03.xml", "reference/reference_pid.xml"} {
		b.Run(filepath.Base(name), func(b *testing.B) { benchmarkRead(b, corpusFile(b, name)) })
	}
}

func TestDISCProteusSheetsFindTheirProfile(t *testing.T) {
	missing := func(folders ...string) (messages []string) {
		for i, folder := range folders {
			folders[i] = corpus(t, folder)
		}
		for _, d := range load.Paths(folders, load.Options{}).Diagnostics {
			if d.Code == "missing-symbol" {
				messages = append(messages, d.Message)
			}
		}
		return messages
	}
	const laterProfile = "disc-2.0/DISC Profile 0.5.xml.zip"
	if got := missing("disc-proteus", laterProfile)[0]; !strings.Contains(got, "DISC Profile 0.4.xml.zip") {
		t.Errorf("the warning does not name the profile: %s", got)
	}
	// No profile has the frame.
	got := missing("disc-proteus", laterProfile, "profiles")
	if len(got) != 2 || got[0] != got[1] || !strings.Contains(got[0], "BORDER_A1") || strings.Contains(got[0], "0.4") {
		t.Errorf("got %q, want only the two frames", got)
	}
}
