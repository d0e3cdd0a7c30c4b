package printed_test

import (
	"strings"
	"testing"
)

func TestWaysOfWritingAnArrow(t *testing.T) {
	// Each pair is an arrow and its partner. "$" is the signal's name, and "|" starts the next line.
	for _, way := range [][2]string{
		{"$|02-9", "$|01-0"}, {"$|/002.09", "$|/001.00"},
		{"$ 2[9A]", "$ 1[0A]"}, {"$ 2(A9)", "$ 1(A0)"}, {"$|2-A9", "$|1-A0"}, {"$|SH2-A9", "$|SH1-A0"},
		{"$ ->2.9", "$ <-1.0"}, {"$ → 2.9", "1.0 → $"}, {"$|>2.9", "$|1.0>"},
		{"$|TO V-401, SH. 2", "$|FROM P-101, SH. 1"}, {"$|Blatt 2", "$|Blatt 1"}, {"$|на лист 2", "$|с листа 1"},
	} {
		t.Run(way[0], func(t *testing.T) {
			pages := []*page{sheet("1"), sheet("2")}
			for i, names := range [][]string{{"24VDC", "RESET", "RUN"}, {"RUN", "RESET", "24VDC"}} {
				for row, name := range names {
					for n, line := range strings.Split(strings.ReplaceAll(way[i], "$", name), "|") {
						pages[i].at(10+360*i, 8+12*row+3*n, line)
					}
				}
			}
			set := link(file("set.pdf", pages...))
			for i, s := range set.Sheets {
				other := set.Sheets[1-i]
				if len(s.Connectors) != 3 || len(other.Connectors) != 3 {
					t.Fatalf("got %q, want three links each way", links(set))
				}
				for row, c := range s.Connectors {
					if len(c.Targets) != 1 || c.Targets[0].Sheet != other.ID || c.Targets[0].Connector != other.Connectors[2-row].ID {
						t.Errorf("sheet %s, row %d leads to %+v", s.Number, row, c.Targets)
					}
				}
			}
		})
	}
}

func TestSizesPinsAndNotesStayText(t *testing.T) {
	fill := func(p *page) *page {
		for i, text := range []string{"1/2", "2/1", `2/1"`, "1/2 NPT", "2/1 NPT", "230/400", "1/2/3", "2/2 valve", "<1.5", ">2.1 bar", "2(1A)", "see sheet 2"} {
			p.at(45, 20+20*i, "-Q1", 45, 23+20*i, text, 85, 20+20*i, "-Q2", 85, 23+20*i, text)
		}
		return p
	}
	wantLinks(t, link(file("set.pdf", fill(sheet("1")), fill(sheet("2")), sheet("3").at(50, 50, "STEAM", 50, 53, "FROM SH. 1"))))
}

func TestAFlagToASheetOffersItsLatestRevisionFirst(t *testing.T) {
	second := func(revision string, y int) *page {
		return sheet("2").at(390, 280, "Rev: "+revision, 10, y, "FEED", 10, y+3, "FROM SH. 1")
	}
	wantLinks(t, link(file("set.pdf", sheet("1").at(370, 20, "FEED", 370, 23, "TO SH. 2"), second("A", 50), second("B", 90))),
		"1 SH. 2 > 2 y93 2 y53", "2 SH. 1 > 1 y23", "2 SH. 1 > 1 y23")
}

func TestACoilsTagMayStandRightOfItsList(t *testing.T) {
	wantLinks(t, link(file("set.pdf", sheet("1").at(105, 150, "-K1", 88, 250, "/2.3"), sheet("2").at(130, 50, "-K1"))), "1 /2.3 > 2 box 130,50")
}
