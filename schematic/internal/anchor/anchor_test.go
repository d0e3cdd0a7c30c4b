package anchor_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/internal/model"
)

// plant is a small drawing with the twins that real ones have. The pump discharges through three equal valves in a
// row, and has a drain valve with their type code. Two more valves stand in parallel, and K1 is written in two places.
type plant struct {
	*draft
	sheet                                                      *model.Sheet
	pump, tank, first, second, third, drain, left, right, coil *model.Element
}

func newPlant() plant {
	s := &model.Sheet{Source: "plant.xml", Drawing: "PID-1", Number: "1", Revision: "B", Title: "Pumps", Width: 420, Height: 297}
	add := func(name, symbol string, x, y float64, to ...*model.Element) *model.Element {
		e := &model.Element{Name: name, Symbol: symbol, Box: geom.Rect(x, y, 6, 6)}
		shape := &model.Shape{Path: e.Box.Outline(), Fill: model.Ink}
		s.Elements = append(s.Elements, e)
		s.Placements = append(s.Placements, model.Placement{Use: model.Use{Symbol: model.NewSymbol(symbol, []model.Item{shape}), Matrix: geom.Identity()}, Element: e})
		for _, other := range to {
			connect(e, other)
		}
		return e
	}
	p := plant{draft: &draft{sheets: []*model.Sheet{s}}, sheet: s}
	p.pump = add("P-1", "pump", 20, 50)
	p.first = add("73KH12", "valve", 40, 50, p.pump)
	p.second = add("73KH12", "valve", 60, 50, p.first)
	p.third = add("73KH12", "valve", 80, 50, p.second)
	p.tank = add("T-1", "tank", 100, 50, p.third)
	p.drain = add("73KH12", "valve", 20, 20, p.pump)
	cooler := add("E-1", "cooler", 200, 50)
	p.left, p.right = add("", "gate", 150, 40, p.tank, cooler), add("", "gate", 150, 60, p.tank, cooler)
	p.coil = add("K1", "tag", 300, 100)
	add("K1", "tag", 300, 120)
	add("P-2", "pump", 20, 150, cooler)
	for i := range 20 {
		add(fmt.Sprint("TI-", i), "instrument", 20*float64(i), 250)
	}
	p.renumbered(s)
	return p
}

func (p plant) named(name string) *model.Element {
	return p.sheet.Elements[slices.IndexFunc(p.sheet.Elements, func(e *model.Element) bool { return e.Name == name })]
}

func TestWhatBecomesOfAThing(t *testing.T) {
	down := geom.Pt(0, 33)
	for name, c := range map[string]struct {
		want string
		edit func(p plant) (anchored *model.Element)
	}{
		"another valve gets a new type code":        {"sure", func(p plant) *model.Element { p.drain.Name = "73KH13"; return p.third }},
		"its neighbour gets a new type code":        {"sure changed", func(p plant) *model.Element { p.second.Name = "73KH13"; return p.first }},
		"a valve before it in the count is deleted": {"sure", func(p plant) *model.Element { remove(p.sheet, p.drain); return p.second }},
		"renamed":            {"sure changed", func(p plant) *model.Element { p.pump.Name = "P-9"; return p.pump }},
		"moved":              {"sure moved", func(p plant) *model.Element { move(p.sheet, p.second, down); return p.second }},
		"given a new symbol": {"sure changed", func(p plant) *model.Element { p.pump.Symbol = "screw pump"; return p.pump }},
		"given new data": {"sure changed", func(p plant) *model.Element {
			p.pump.Data = &model.Data{Attributes: []model.Attribute{{Name: "Head", Value: "32"}}}
			return p.pump
		}},
		"saved again": {"sure", func(p plant) *model.Element {
			p.pump.Data = &model.Data{Attributes: []model.Attribute{{Name: "Handle", Value: "3A33"}}}
			return p.pump
		}},
		"moved, with a twin that is not connected": {"doubtful moved", func(p plant) *model.Element { move(p.sheet, p.coil, down); return p.coil }},
		"two pumps swap tags": {"doubtful changed moved", func(p plant) *model.Element {
			p.named("P-2").Name, p.pump.Name = "P-1", "P-2"
			return p.pump
		}},
		"deleted, and its twin in parallel remains": {"lost", func(p plant) *model.Element { remove(p.sheet, p.left); return p.left }},
		"deleted, and its label remains elsewhere":  {"lost", func(p plant) *model.Element { remove(p.sheet, p.coil); return p.coil }},
		"deleted from a row that is joined again": {"lost", func(p plant) *model.Element {
			remove(p.sheet, p.first)
			connect(p.pump, p.second)
			return p.first
		}},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPlant()
			before := p.set()
			line := c.edit(p).Line
			after := p.set()
			a, _ := before.Anchor("pid-1-1", subjects(before)[line].id)
			got := after.FindAnchor(a)
			if describe(got) != c.want || got.Certainty != schematic.Doubtful && got.ID != subjects(after)[line].id || got.Sheet != "pid-1-1" {
				t.Errorf("got %s %+v, want %s %q", describe(got), got, c.want, subjects(after)[line].id)
			}
		})
	}
}

func describe(f schematic.FoundAnchor) string {
	text := string(f.Certainty)
	if f.Changed {
		text += " changed"
	}
	if f.Moved {
		text += " moved"
	}
	return text
}

func TestAUUIDFollowsItsThingToAnotherSheet(t *testing.T) {
	for uuid, want := range map[string]schematic.Certainty{"5c1f": schematic.Sure, "": schematic.Doubtful} {
		p := newPlant()
		p.pump.UUID = uuid
		other := &model.Sheet{Source: "plant.xml", Drawing: "PID-1", Number: "2", Title: "More pumps", Width: 420, Height: 297}
		p.sheets = append(p.sheets, other)
		a, _ := p.set().Anchor("pid-1-1", "p-1")
		paste(p.sheet, p.pump, other, geom.Point{})
		remove(p.sheet, p.pump)
		if got := p.set().FindAnchor(a); got.Certainty != want || got.Sheet != "pid-1-2" || got.ID != "p-1" {
			t.Errorf("with the UUID %q, got %+v", uuid, got)
		}
	}
}

func TestAUUIDInAnOlderSaveProvesNothing(t *testing.T) {
	p := newPlant()
	p.sheet.Drawing, p.pump.UUID = "", "5c1f"
	a, _ := p.set().Anchor("plant-1", "p-1")
	older := cloneSheet(p.sheet)
	older.Source, older.Title, p.sheets = "older.xml", "Old pumps", append(p.sheets, older)
	older.Elements = older.Elements[:1]
	remove(p.sheet, p.pump)
	if got := p.set().FindAnchor(a); got.Certainty != schematic.Doubtful || got.ID != "p-1" {
		t.Errorf("got %+v", got)
	}
}

// A link or a review file may be opened with other drawings than its own.
func TestAnotherDrawingIsNotTakenForTheSheet(t *testing.T) {
	retag := func(p plant) {
		for _, e := range p.sheet.Elements {
			if strings.Contains(e.Name, "-") {
				e.Name += "B"
			}
		}
	}
	shift := func(p plant) {
		for _, e := range p.sheet.Elements {
			move(p.sheet, e, geom.Pt(7, 7))
		}
	}
	for _, c := range []struct {
		name, drawing, newDrawing, newFile string
		edits                              []func(plant)
		isSame                             bool
	}{
		{"a sister unit", "PID-1", "PID-2", "plant.xml", []func(plant){retag}, false},
		{"a sister unit without a drawing number", "", "", "b.xml", []func(plant){retag}, false},
		{"another file with the same title block", "PID-1", "PID-1", "b.xml", []func(plant){retag, shift}, false},
		{"retagged", "PID-1", "PID-1", "b.xml", []func(plant){retag}, true},
		{"drawn anew", "PID-1", "PID-1", "plant.xml", []func(plant){retag, shift}, true},
		{"shifted in a new file", "PID-1", "PID-1", "b.xml", []func(plant){shift}, true},
		{"renumbered", "PID-1", "PID-2", "plant.xml", nil, true},
		{"saved under a new name", "", "", "b.xml", nil, true},
	} {
		p := newPlant()
		for i := range 300 { // most things on a real sheet have no tag
			paste(p.sheet, p.left, p.sheet, geom.Pt(float64(i), 60))
		}
		p.sheet.Drawing = c.drawing
		before := p.set()
		a, _ := before.Anchor(before.Sheets[0].ID, "")
		p.sheet.Drawing, p.sheet.Source = c.newDrawing, c.newFile
		remove(p.sheet, p.coil)
		for _, edit := range c.edits {
			edit(p)
		}
		if got := p.set().FindAnchor(a); (got.Certainty == schematic.Sure) != c.isSame {
			t.Errorf("%s is %+v", c.name, got)
		}
	}
}

func TestRevisions(t *testing.T) {
	p := newPlant()
	in := func(revisions ...string) *schematic.Set {
		d := &draft{}
		for _, name := range revisions {
			s := cloneSheet(p.sheet)
			s.Revision, d.sheets = name, append(d.sheets, s)
		}
		return d.set()
	}
	current, _ := in("A", "B").Anchor("pid-1-1", "p-1")
	superseded, _ := in("A", "B").Anchor("pid-1-1-a", "p-1")
	for _, c := range []struct {
		a    schematic.PlaceAnchor
		set  *schematic.Set
		want string
	}{
		{current, in("A", "B", "C"), "sure pid-1-1"},
		{current, in("A"), "doubtful pid-1-1"},
		{superseded, in("A", "B", "C"), "sure pid-1-1-a"},
		{superseded, in("A"), "sure pid-1-1"},
		{superseded, in("B"), "lost "},
	} {
		if got := c.set.FindAnchor(c.a); describe(got)+" "+got.Sheet != c.want {
			t.Errorf("%s among %d sheets is %+v, want %s", c.a.Sheet, len(c.set.Sheets), got, c.want)
		}
	}
}

func TestAnAreaMovesWithWhatIsInIt(t *testing.T) {
	aroundTank, aroundValves := [4]float64{95, 45, 16, 16}, [4]float64{35, 45, 56, 16}
	empty, aroundLine := [4]float64{320, 10, 30, 30}, [4]float64{320, 180, 30, 30}
	drawLine := func(p plant, box geom.Box) {
		symbol := model.NewSymbol("", []model.Item{&model.Shape{Path: box.Outline(), Fill: model.Ink}})
		p.sheet.Placements = append(p.sheet.Placements, model.Placement{Use: model.Use{Symbol: symbol, Matrix: geom.Identity()}})
	}
	for _, c := range []struct {
		box  [4]float64
		edit func(p plant)
		want string
	}{
		{aroundTank, func(p plant) { move(p.sheet, p.coil, geom.Pt(9, 0)) }, "sure [95 45 16 16]"},
		{aroundTank, func(p plant) { move(p.sheet, p.tank, geom.Pt(0, 100)) }, "sure changed moved [95 145 16 16]"},
		{aroundTank, func(p plant) { remove(p.sheet, p.tank) }, "doubtful changed [95 45 16 16]"},
		{aroundValves, func(p plant) { move(p.sheet, p.second, geom.Pt(0, 100)) }, "doubtful changed moved [35 145 56 16]"},
		{aroundValves, func(p plant) {
			for _, valve := range []*model.Element{p.first, p.second, p.third} {
				move(p.sheet, valve, geom.Pt(0, 100))
			}
		}, "sure changed moved [35 145 56 16]"},
		{aroundLine, func(p plant) { p.pump.Name = "P-9" }, "sure [320 180 30 30]"},
		{aroundLine, func(p plant) {
			p.sheet.Placements = p.sheet.Placements[:len(p.sheet.Placements)-1]
			drawLine(p, geom.Rect(325, 200, 9, 1))
		}, "doubtful changed [320 180 30 30]"},
		{empty, func(p plant) { p.sheet.Number = "7" }, "sure [320 10 30 30]"},
		{empty, func(p plant) { move(p.sheet, p.coil, geom.Pt(30, -80)) }, "sure changed [320 10 30 30]"},
		{empty, func(p plant) { p.sheets = nil }, "lost [0 0 0 0]"},
	} {
		p := newPlant()
		drawLine(p, geom.Rect(325, 190, 20, 1))
		a, _ := p.set().AnchorArea("pid-1-1", c.box)
		c.edit(p)
		if got := p.set().FindAnchor(a); fmt.Sprint(describe(got), " ", got.Box) != c.want {
			t.Errorf("got %+v, want %s", got, c.want)
		}
	}
}

// Links and review files hold anchors, so every later release must find these.
func TestStoredAnchorsAreStillFound(t *testing.T) {
	p := newPlant()
	p.sheet.Number, p.drain.Name = "2", "73KH13"
	set := p.set()
	const sheet = "1~.2102q0..ECgu.Tgbm.fluy.C1Jj.1....UAru84gaTdE8IVE7.A5M9~"
	for stored, want := range map[string]string{
		`{"sheet":"pid-1-1","signs":"` + sheet + `tPl9"}`:                                                                  "sure pid-1-2/",
		`{"sheet":"pid-1-1","id":"p-1","signs":"` + sheet + `lGjL..a7rHxT8i.2YSj.1.ZZBV.oUsU...dCEU.zLo7.sZOf.gDVf.FlBw"}`: "sure changed pid-1-2/p-1",
		`{"sheet":"pid-1-1","id":"73kh12--3","signs":"` + sheet + `4RB1...S3Rr..TZ4K.vLSb...Rh7I.q3kF.0PzY.w1Ti.wvRm"}`:    "sure pid-1-2/73kh12--2",
		`{"sheet":"pid-1-1","id":"t-1","signs":"` + sheet + `jNkS..eBr7W3BD.2sKN.1.jv38.7zrC.....pKSt.HnMQ.2XC0",
			"area":{"box":[95,45,16,16],"at":[103,53],"ink":60278}}`: "sure pid-1-2/",
		`{"sheet":"pid-1-2","id":"t-1"}`:                   "sure pid-1-2/t-1",
		`{"sheet":"pid-1-2","id":"t-1","signs":"9~later"}`: "doubtful pid-1-2/t-1",
		`{"sheet":"pid-1-2","id":"t-1","signs":"1~~"}`:     "lost /",
		`{"sheet":"pid-1-2","id":"t-9"}`:                   "lost pid-1-2/",
	} {
		var a schematic.PlaceAnchor
		if err := json.Unmarshal([]byte(stored), &a); err != nil {
			t.Fatal(err)
		}
		if got := set.FindAnchor(a); describe(got)+" "+got.Sheet+"/"+got.ID != want {
			t.Errorf("%s is %+v, want %s", stored, got, want)
		}
	}
}
