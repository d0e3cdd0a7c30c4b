package profile

import (
	"cmp"
	"math"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// Symbol is a profile's symbol, with a variant for each state of what it shows.
type Symbol struct {
	profile  *Profile
	variants []variant // at least one
}

type variant struct {
	*draw.Symbol
	attribute, value string // its condition; empty for the plain variant
	labels           []draw.Text
}

func (p *Profile) readSymbol(r object.Reader, name string, n *xmltree.Node) *Symbol {
	s := &Symbol{profile: p}
	for v := range object.Components(n, "Variants") {
		s.variants = append(s.variants, readVariant(r, name, v))
	}
	if len(s.variants) == 0 {
		s.variants = append(s.variants, readVariant(r, name, n))
	}
	return s
}

func readVariant(r object.Reader, name string, n *xmltree.Node) variant {
	attribute, value, _ := strings.Cut(r.Keep(object.String(n, "Condition")), "=")
	v := variant{Symbol: r.Symbol(name, n), attribute: strings.TrimSpace(attribute), value: strings.Trim(value, ` '"`)}
	for template := range object.Components(n, "LabelTemplates") {
		if t, ok := r.Text(template); ok {
			t.Value = r.Keep(t.Value)
			v.labels = append(v.labels, t)
		}
	}
	return v
}

// Place draws the variant that fits the item. Its label templates are for an item that has no text of its own.
func (s *Symbol) Place(m *plant.Model, it *plant.Item, matrix geom.Matrix, line int, withLabels bool) {
	if !m.Afford(len(s.variants), line) {
		return
	}
	subject := cmp.Or(it.Owner(), m.Title)
	v := s.choose(subject)
	m.Place(it, v.Symbol, matrix, line)
	upright := readable(matrix)
	for _, label := range v.labels {
		if !withLabels || !m.Afford(len(label.Value)+1, line) {
			return
		}
		label.Value = s.profile.expand(m, label.Value, subject, line)
		m.Inscribe(it, label.Place(upright), line)
	}
}

func (s *Symbol) choose(it *plant.Item) *variant {
	var plain *variant
	for i := range s.variants {
		v := &s.variants[i]
		if v.attribute == "" {
			plain = cmp.Or(plain, v)
		} else if value := it.Value(v.attribute); value == v.value || s.profile.code(value) == v.value {
			return v
		}
	}
	return cmp.Or(plain, &s.variants[0])
}

// readable returns the frame of a placed symbol's labels: never scaled or mirrored,
// and turned with the symbol only so far that they read from the bottom or the right of the sheet.
func readable(m geom.Matrix) geom.Matrix {
	x := m.XAxis().Unit()
	if upright := math.Abs(x.X) < 1e-9; upright && x.Y > 0 || !upright && x.X < 0 {
		x = x.Mul(-1)
	}
	return geom.Frame(m.Origin(), x, x.Perp())
}
