package step_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"offpage/schematic"
)

type expectation struct {
	Sheets []struct {
		Drawing, Number, Revision, Title string
		Width, Height                    float64
		Current                          bool
		Ink, Blank                       points
		Text                             []string
		TextBoxes                        [][]any `json:"text_boxes"`
	}
	Links       []struct{ From, To []any }
	Diagnostics []string
}

func readExpectation(t *testing.T, path string) (want expectation) {
	t.Helper()
	if err := json.Unmarshal(readFile(t, path), &want); err != nil {
		t.Fatal(err)
	}
	return want
}

// describeLinks lists each link as "[title name x y] [title name x y]", with the connectors' centres.
func describeLinks(set *schematic.Set) []string {
	end := func(s *schematic.Sheet, id string) string {
		c := s.Connectors[slices.IndexFunc(s.Connectors, func(c *schematic.Connector) bool { return c.ID == id })]
		at := flipY(s, c.Box.Centre())
		return fmt.Sprintf("[%s %s %.4g %.4g]", s.Title, c.Name, at.X, at.Y)
	}
	var list []string
	for _, s := range set.Sheets {
		for _, c := range s.Connectors {
			for _, to := range c.Targets {
				list = append(list, end(s, c.ID)+" "+end(set.Sheet(to.Sheet), to.Connector))
			}
		}
	}
	return slices.Sorted(slices.Values(list))
}

func TestCases(t *testing.T) {
	for _, name := range []string{"two-sheets", "connectors", "geometry"} {
		t.Run(name, func(t *testing.T) {
			want := readExpectation(t, "testdata/cases/"+name+".expect.json")
			set := readAndLink(readFile(t, "testdata/cases/"+name+".stp"))
			wantCodes(t, set, want.Diagnostics...)
			if len(want.Sheets) == 0 || len(set.Sheets) != len(want.Sheets) {
				t.Fatalf("got %d sheets, want %d", len(set.Sheets), len(want.Sheets))
			}
			for i, w := range want.Sheets {
				s := set.Sheets[i]
				got := fmt.Sprintln(s.Drawing, s.Number, s.Revision, s.Title, s.Width, s.Height, s.Current)
				if wanted := fmt.Sprintln(w.Drawing, w.Number, w.Revision, w.Title, w.Width, w.Height, w.Current); got != wanted {
					t.Errorf("got the sheet %s, want %s", got, wanted)
				}
				wantInk(t, s, w.Ink, w.Blank)
				for _, text := range w.Text {
					if texts(s)[text] == nil {
						t.Errorf("%s lacks the text %q", s.Title, text)
					}
				}
			}
			var wanted []string
			for _, l := range want.Links {
				wanted = append(wanted, fmt.Sprint(l.From, l.To))
			}
			if slices.Sort(wanted); !slices.Equal(describeLinks(set), wanted) {
				t.Errorf("got the links\n%q, want\n%q", describeLinks(set), wanted)
			}
		})
	}
}
