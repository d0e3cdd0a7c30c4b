package profile

import (
	"cmp"
	"math"
	"reflect"
	"slices"
	"strings"

	"offpage/internal/xmltree"
	"offpage/schematic/dexpi/internal/canvas"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/object"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/geom"
)

// Symbol is a symbol of a profile. It can have several variants, such as one for an open valve and one for a closed
// valve.
type Symbol struct {
	profile  *Profile
	variants []variant // at least one
}

// variant is one way to draw a symbol, with its label templates.
type variant struct {
	*draw.Symbol
	attribute, value string // it is used if the item's attribute has this value; both are empty for the default variant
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
	attribute, value, _ := strings.Cut(r.Intern(object.String(n, "Condition")), "=")
	v := variant{Symbol: r.Symbol(name, n), attribute: strings.TrimSpace(attribute), value: strings.Trim(value, ` '"`)}
	for template := range object.Components(n, "LabelTemplates") {
		if t, ok := r.Text(template); ok {
			t.Value = r.Intern(t.Value)
			v.labels = append(v.labels, t)
		}
	}
	return v
}

// looksLike reports whether two symbols have the same graphics and labels, under the same conditions.
func (s *Symbol) looksLike(other *Symbol) bool {
	return slices.EqualFunc(s.variants, other.variants, func(a, b variant) bool {
		return a.attribute == b.attribute && a.value == b.value && slices.Equal(a.Texts, b.Texts) && slices.Equal(a.labels, b.labels) &&
			reflect.DeepEqual(a.Shapes.Items, b.Shapes.Items)
	})
}

// Draw draws the variant that fits the item. It also fills in and draws the variant's label templates,
// except those that a text of the item's own replaces.
func (s *Symbol) Draw(m *canvas.Canvas, it *plant.Item, matrix geom.Matrix, line int, hasOwnText bool) {
	if !m.Spend(len(s.variants), line) {
		return
	}
	subject := cmp.Or(it.Owner(), m.Title)
	v := s.variantFor(subject)
	m.DrawSymbol(it, v.Symbol, matrix, line)
	upright := labelMatrix(matrix)
	for _, label := range v.labels {
		if !m.Spend(len(label.Value)+1, line) {
			return
		}
		if label.Value = s.profile.expandLabel(m.Model, label.Value, subject, line); hasOwnText {
			m.OfferLabel(it, label.Place(upright), line)
		} else {
			m.DrawText(it, label.Place(upright), line)
		}
	}
}

func (s *Symbol) variantFor(it *plant.Item) *variant {
	var fallback *variant
	for i := range s.variants {
		v := &s.variants[i]
		if v.attribute == "" {
			fallback = cmp.Or(fallback, v)
		} else if value := it.Value(v.attribute); value == v.value || s.profile.abbreviation(value) == v.value {
			return v
		}
	}
	return cmp.Or(fallback, &s.variants[0])
}

// labelMatrix returns the matrix for the labels of a symbol that is placed by m. Labels are never scaled or mirrored.
// They turn with the symbol, and by a further half turn if they could not otherwise be read from the bottom or the
// right of the sheet.
func labelMatrix(m geom.Matrix) geom.Matrix {
	x := m.XAxis().Unit()
	if upright := math.Abs(x.X) < 1e-9; upright && x.Y > 0 || !upright && x.X < 0 {
		x = x.Mul(-1)
	}
	return geom.Frame(m.Origin(), x, x.Perp())
}
