package anchor

import (
	"math"

	"offpage/schematic/geom"
	"offpage/schematic/internal/bookkeeping"
	"offpage/schematic/internal/layer"
	"offpage/schematic/internal/model"
)

// contents is what is on one sheet.
type contents struct {
	Things []*thing // the last has no id, and stands for the sheet as a whole
	Ink    inkMap

	byID map[string]*thing
}

func nameOf(e *model.Element) string { return bookkeeping.Strip(e.Name) }

func kindOf(e *model.Element) hash { return hashOf(bookkeeping.Strip(e.Symbol)) }

// halves returns a length in half millimetres. It rounds at an odd point, on which nothing is drawn on purpose, so
// that the last digits of a coordinate make no difference.
func halves(mm float64) float64 { return math.Floor(2*mm + 0.4631) }

func hashPoint(p geom.Point) hash { return hash(int64(halves(p.X))).with(hash(int64(halves(p.Y)))) }

func middleOf(box geom.Box) [2]float64 {
	return [2]float64{halves(box.Centre().X) / 2, halves(box.Centre().Y) / 2}
}

// placeOf is zero for an empty box.
func placeOf(box geom.Box) hash {
	if box.Empty() {
		return 0
	}
	return hashPoint(box.Centre())
}

func readContents(s *model.Sheet, isOnlyHere func(home hash) bool) *contents {
	c := &contents{Ink: newInkMap(s), byID: make(map[string]*thing, len(s.Elements))}
	facts := factHashes{}
	add := func(t *thing) *thing {
		c.Things, c.byID[t.ID] = append(c.Things, t), t
		return t
	}
	for _, e := range s.Elements {
		add(&thing{ID: e.ID, name: nameOf(e), uuid: e.UUID, kind: kindOf(e), box: geom.NoBox(), state: facts.of(e.Data) + hashIf(e.Tag != "", hashOf(e.Tag))})
	}
	c.measure(s)
	for _, e := range s.Elements {
		c.connect(s, e)
	}
	for _, connector := range s.Connectors {
		if c.byID[connector.ID] != nil { // it is its element
			continue
		}
		t := add(&thing{ID: connector.ID, name: bookkeeping.Strip(connector.Name), kind: hashOf("connector", string(connector.Kind)), box: connector.Box})
		if e := connector.Element; e != nil && c.byID[e.ID] != nil {
			t.links = []link{{to: c.byID[e.ID]}}
			if e.UUID != "" && len(connector.Keys) > 0 {
				t.uuid = e.UUID + " " + connector.Keys[0]
			}
		}
	}
	signThings(c.Things)
	for _, t := range c.Things {
		if home := homeOf(t.uuid, t.name, t.kind); isOnlyHere(home) {
			t.Signs[thingHome] = home.longSign()
		}
	}
	add(&thing{name: s.Title, Signs: signs{hash(c.Ink.all()).with(facts.of(s.Data)).sign()}})
	return c
}

// measure notes all that is drawn. A thing's box is that of the shapes of its first placement, which is its symbol or
// its line, since a label grows with its text and is moved by itself.
func (c *contents) measure(s *model.Sheet) {
	for i := range s.Placements {
		placement, shapes, texts := &s.Placements[i], geom.NoBox(), hash(0)
		placement.Walk(func(p *model.Primitive) {
			if !p.Drawable() || p.Layer == layer.AddedTags {
				return
			}
			if c.Ink.add(p); p.Text != nil {
				texts += hashOf(p.Text.Value)
			} else {
				shapes = shapes.Union(p.Bounds())
			}
		})
		if placement.Element == nil || c.byID[placement.Element.ID] == nil {
			continue
		}
		t := c.byID[placement.Element.ID]
		if t.state += texts; t.box.Empty() && !shapes.Empty() {
			t.box = shapes
			t.state += hashPoint(shapes.Max.Sub(shapes.Min))
		}
	}
	for _, e := range s.Elements {
		if t := c.byID[e.ID]; t.box.Empty() {
			t.box = e.Box
		}
	}
}

func (c *contents) connect(s *model.Sheet, e *model.Element) {
	t := c.byID[e.ID]
	for _, connection := range e.Connections {
		if to := c.byID[connection.To.ID]; to != nil {
			t.links = append(t.links, link{to, hashOf(bookkeeping.Strip(connection.Port.Name), bookkeeping.Strip(connection.ToPort.Name))})
		}
	}
	for _, part := range e.Parts {
		if to := c.byID[part.ID]; to != nil {
			t.links, to.links = append(t.links, link{to, hashOf("part")}), append(to.links, link{t, hashOf("whole")})
		}
	}
	if e.OnLine != nil && e.OnLine.Name != "" {
		t.line = hashOf(bookkeeping.Strip(e.OnLine.Name))
	}
	for _, place := range s.Beyond[e] {
		t.line += hashOf("beyond", bookkeeping.Strip(place.Name))
	}
}

// factHashes remembers the hash of each fact, since most are repeated.
type factHashes map[model.Fact]hash

// of leaves out what a comparison does: the values that a CAD program makes up at each save.
func (known factHashes) of(d *model.Data) (sum hash) {
	for _, fact := range d.Facts() {
		h, ok := known[fact]
		if !ok {
			isBookkeeping := fact.Kind == "attribute" && bookkeeping.IsAttribute(fact.Name, fact.Value)
			h = hashIf(!isBookkeeping, hashOf(fact.Kind, bookkeeping.Strip(fact.Name), bookkeeping.Strip(fact.Value)))
			known[fact] = h
		}
		sum += h
	}
	return sum
}
