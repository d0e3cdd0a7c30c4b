package printed_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/printed"
)

func TestMissingSheetsMakeOneWarning(t *testing.T) {
	p := sheet("1")
	for i := range 20 {
		p.at(50, 20+10*i, fmt.Sprintf("/%d.3", 10+i))
	}
	set := link(file("set.pdf", p, sheet("2")))
	if d := set.Diagnostics; len(d) != 1 || d[0].Code != "unknown-sheet" || d[0].Count != 20 || !strings.Contains(d[0].Message, "sheet 15 and 14 more") {
		t.Errorf("got %v", d)
	}
	if c := set.Sheets[0].Connectors[0]; len(c.Targets) > 0 || !strings.Contains(c.Reason, "sheet 10") {
		t.Errorf("got %+v", c)
	}
}

func TestTheFilesOwnLinksAreStated(t *testing.T) {
	first := sheet("1").at(50, 50, "-K1", 50, 53, "/2.3", 90, 50, "-K2", 90, 53, "/2.4", 200, 200, "Contents")
	first.links = []label.Link{{Box: geom.Rect(50, 53, 4, 2), Sheet: 1}, {Box: geom.Rect(200, 200, 8, 2), Sheet: 1, To: geom.Rect(7, 8, 9, 9)}}
	f := file("set.pdf", first, sheet("2").at(130, 100, "-K1", 170, 100, "-K2"))
	set := link(f)
	wantLinks(t, set, "1 Contents > 2 box 7,8", "1 /2.3 > 2 box 130,100", "1 /2.4 > 2 box 170,100")
	for i, c := range set.Sheets[0].Connectors {
		if c.Targets[0].Inferred != (i == 2) {
			t.Errorf("%s: %+v", c.Name, c.Targets)
		}
	}
	wantLinks(t, schematic.Link([]*schematic.File{f}, schematic.LinkOptions{NoInfer: true}), "1 /2.3 > 2", "1 Contents > 2 box 7,8")
}

func drawing(number string, texts ...any) *schematic.File {
	p := new(page).at(1, 1, "Works", 300, 290, "Date", 340, 284, "Drawing no.")
	for i, part := range strings.Split(number, "-") {
		p.at(340+8*i, 288, part)
	}
	return file(number+".pdf", p.at(texts...))
}

func TestFlagsLinkFilesAndFollowAReload(t *testing.T) {
	const a, b = "AB-P-0152", "AB-P-0153"
	first := drawing(a, 380, 20, "TO "+b, 374, 20, "17", 380, 60, b, 374, 60, "18", 380, 100, "AB-P-0199")
	set := link(first, drawing(b, 10, 30, a, 22, 30, "18", 10, 90, a, 22, 90, "17"))
	wantLinks(t, set, a+" "+b+" > "+b+" y90", a+" "+b+" > "+b+" y30", a+" AB-P-0199 >", b+" "+a+" > "+a+" y60", b+" "+a+" > "+a+" y20")
	if d := set.Diagnostics; len(d) != 1 || !strings.Contains(d[0].Message, "drawing AB-P-0199") {
		t.Errorf("got %v", d)
	}
	wantLinks(t, link(first, drawing(b, 10, 30, a, 22, 30, "17")), a+" "+b+" > "+b+" y30", a+" "+b+" > "+b, a+" AB-P-0199 >", b+" "+a+" > "+a+" y20")
}

func TestSheetsInFilesOfTheirOwnAreLinkedOnlyWithProof(t *testing.T) {
	wantLinks(t, link(file("a.pdf", sheet("1").at(370, 20, "L1 /2.0", 370, 90, "N /2.4")), file("b.pdf", sheet("2").at(10, 30, "L1 /1.9"))),
		"1 /2.0 > 2 y30", "1 /2.4 > 2 box 160,0", "2 /1.9 > 1 y20")
	wantLinks(t, link(file("a.pdf", sheet("1").at(370, 90, "N /2.4")), file("b.pdf", sheet("2"))), "1 /2.4 >")
}

func TestFilesWithOneDrawingNumberAreOneSet(t *testing.T) {
	numbered := func(name string) *page { return sheet(name).at(320, 280, "Dwg no: E-100") }
	wantLinks(t, link(file("a.pdf", numbered("1").at(370, 90, "N /2.4")), file("b.pdf", numbered("2"))), "1 /2.4 > 2 box 160,0")
}

func TestATagIsNoFlagToADrawingOfItsName(t *testing.T) {
	wantLinks(t, link(drawing("P-101", 100, 100, "P-102"), drawing("P-102")))
	wantLinks(t, link(drawing("P-101", 100, 100, "TO P-102"), drawing("P-102")), "P-101 P-102 > P-102")
	wantLinks(t, link(drawing("P-101", 380, 100, "P-102"), drawing("P-102", 10, 50, "P-101")), "P-101 P-102 > P-102 y50", "P-102 P-101 > P-101 y100")
}

func TestPagesKeepTheirOrderAndAreNoRevisionsOfEachOther(t *testing.T) {
	numbered := func(name, revision string) *page {
		return sheet(name).at(320, 280, "Dwg no: E-100", 390, 280, "Rev: "+revision)
	}
	original := &schematic.File{Path: "z.stp", Format: "step", Sheets: []*schematic.Sheet{{Drawing: "E-100", Number: "2", Revision: "A", Width: 9, Height: 9}}}
	original.Settle(nil)
	set := link(file("set.pdf", numbered("2", "B"), numbered("1", "B"), numbered("1", "A")), original)
	var got []string
	for _, s := range set.Sheets {
		got = append(got, fmt.Sprint(s.ID, " ", s.Page, " ", s.Current))
	}
	if want := []string{"e-100-2--2 1 true", "e-100-1 2 true", "e-100-1--2 3 true", "e-100-2 0 true"}; !slices.Equal(got, want) || len(set.Diagnostics) > 0 {
		t.Errorf("got %q and %v, want %q", got, set.Diagnostics, want)
	}
}

func TestSignalsOfOneNameInTwoLocationsStayApart(t *testing.T) {
	set := link(file("set.pdf",
		sheet("+A/1").at(370, 20, "24V / 2.0", 370, 40, "L1 / +B/1.0"), sheet("+A/2").at(10, 20, "1.9 / 24V"),
		sheet("+B/1").at(370, 20, "24V / 2.0", 10, 40, "+A/1.9 / +A-L1"), sheet("+B/2").at(10, 20, "1.9 / 24V")))
	var got []string
	for _, s := range set.Signals {
		got = append(got, fmt.Sprint(s.Name, " ", len(s.Connectors)))
	}
	if want := []string{"+A-24V 2", "L1 2", "+B-24V 2"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTags(t *testing.T) {
	for _, c := range []struct{ sheet, texts, want string }{
		{"=A+B/1", "-21K1 +C-21K1:5 -X2A -24VDC +24V A1 PA104", "=A+B-21K1 =A+C-21K1 =A+B-X2A"},
		{"1", "-K10001 -4.2K1 -3.3V1 -1.5", "-K10001 -4.2K1"},
		{"6", "6KE1 6S2 6H1:2 24V1 A1", "6KE1 6S2 6H1"},
		{"1", "R1 R2 C1 C2 U2B 4K7 3V3", "R1 R2 C1 C2 U2"},
		{"4", "R1 4K7 R2 4K7 R3 4K7 C1 C2", "R1 R2 R3 C1 C2"},
		{"1", "PA104 P-101A DN100 N1", "PA104 P-101A"},
	} {
		p := sheet(c.sheet)
		for i, text := range strings.Fields(c.texts) {
			p.at(50, 20+10*i, text)
		}
		var got []string
		for _, tag := range printed.Tags(file("set.pdf", p).Sheets) {
			got = append(got, tag.Full)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %q", c.texts, got, c.want)
		}
	}
}

func TestRandomTextsGiveSoundLinks(t *testing.T) {
	pieces := []string{
		"/", "/", " ", "=", "+", "&", "-", ".", ",", ":", "(", ")", "[", "]", "1", "2", "3", "0", "A", "L1", "-K1", "-X1", "/2.3", "1.3", "2-B3", "+A",
		"Sheet", "Rev", "Dwg", "of", "é", "−", "页", "\u00a0", "İ", "＋", "AB-P-0152",
	}
	random, linked := rand.New(rand.NewPCG(1, 2)), 0
	for range 150 {
		pages := []*page{sheet("1"), sheet("2"), sheet("+A/2"), unruled("3"), new(page)}
		for _, p := range pages {
			for range 40 {
				text := ""
				for range 1 + random.IntN(4) {
					text += pieces[random.IntN(len(pieces))]
				}
				p.at([]int{120, 340}[random.IntN(2)]+random.IntN(30), []int{50, 275}[random.IntN(2)]+random.IntN(15), text)
			}
		}
		set := link(file("a.pdf", pages[:4]...), file("b.pdf", pages[4]))
		for _, s := range set.Sheets {
			for _, c := range s.Connectors {
				if linked += len(c.Targets); (len(c.Targets) == 0) == (c.Reason == "") ||
					slices.ContainsFunc(c.Targets, func(to schematic.Target) bool { return to.Sheet == s.ID && to.Connector == c.ID || to.Reason == "" }) {
					t.Fatalf("%+v", c)
				}
			}
		}
	}
	if linked == 0 {
		t.Error("nothing was linked")
	}
}

func BenchmarkLink(b *testing.B) {
	for _, count := range []int{50, 500} {
		pages := make([]*page, count)
		for i := range pages {
			pages[i] = sheet(strconv.Itoa(i + 1))
			for j := range 20 {
				y := 20 + 12*j
				pages[i].at(370, y, fmt.Sprintf("L%d / %d.0", j, (i+1)%count+1), 10, y, fmt.Sprintf("%d.9 / L%d", (i+count-1)%count+1, j),
					130, y, fmt.Sprintf("-%dK%d", i+1, j), 210, y, fmt.Sprintf("-1K%d", j), 210, y+3, "/1.3", 250, y, "13", 280, y, "1,5mm²")
			}
		}
		f := file("set.pdf", pages...)
		b.Run(strconv.Itoa(count), func(b *testing.B) {
			for b.Loop() {
				link(f)
			}
		})
	}
}
