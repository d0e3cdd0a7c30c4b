package rendertest

import (
	"math"
	"math/rand/v2"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// Hostile is text that would break any output which failed to keep it text.
const Hostile = "</text><script>alert(1)</script>]]>&amp;\"'\\) (\x00\x1b[31m\xff\xfe\uffff ../javascript:x=1"

// Seeds returns the same inputs for Wild every time.
func Seeds(n int) [][]byte {
	random := rand.NewChaCha8([32]byte{})
	seeds := make([][]byte, n)
	for i := range seeds {
		seeds[i] = make([]byte, 40+i*20)
		_, _ = random.Read(seeds[i])
	}
	return seeds
}

// Wild builds a set from any bytes, with the numbers and names that no sensible file has.
func Wild(data []byte) *schematic.Set {
	w := &wild{data: data}
	sheets := []*schematic.Sheet{w.sheet(), w.sheet()}
	for len(w.data) > 0 {
		s := sheets[w.pick(2)]
		switch w.pick(4) {
		case 0:
			Element(s, w.text(), w.items(0)...)
		case 1:
			e := Element(s, "", w.items(0)...)
			s.Connectors = append(s.Connectors, &schematic.Connector{
				Name: w.text(), Kind: schematic.Page, Element: e, Keys: []string{"abc"[w.pick(3):][:1]},
				Box: geom.Box{Min: w.point(), Max: w.point()},
			})
		default:
			Place(s, nil, w.items(0)...)
		}
	}
	return Link([]schematic.Pair{Pair("a", "b")}, sheets...)
}

type wild struct{ data []byte }

func (w *wild) pick(n int) int {
	if len(w.data) == 0 {
		return 0
	}
	b := w.data[0]
	w.data = w.data[1:]
	return int(b) % n
}

var oddNumbers = [...]float64{0, math.NaN(), math.Inf(1), math.Inf(-1), 1e300, -1e18, 9.9e8, -9.9e8, 1e5, 1e-300, 1e-9, 1e-4, -1, 1, 0.01, 0.5}

func (w *wild) number() float64 {
	n := w.pick(256)
	if n < len(oddNumbers) {
		return oddNumbers[n]
	}
	return float64(n-len(oddNumbers)) / 2
}

func (w *wild) point() geom.Point { return geom.Pt(w.number(), w.number()) }

func (w *wild) matrix() geom.Matrix {
	if w.pick(2) == 0 {
		return geom.Translate(w.point().Mul(0.25))
	}
	return geom.Frame(w.point(), w.point().Mul(0.02), w.point().Mul(0.02))
}

func (w *wild) colour() schematic.Colour {
	mixed := schematic.RGB(uint8(w.pick(256)), uint8(w.pick(256)), uint8(w.pick(256)))
	return [...]schematic.Colour{schematic.None, schematic.Ink, schematic.Paper, White, Black, mixed}[w.pick(6)]
}

func (w *wild) text() string {
	if n := w.pick(16); n < 6 {
		return [...]string{"", " ", Hostile, "\u0301\u200b", "אב (12) ג\u05b0", "V-1"}[n]
	}
	n := min(w.pick(12), len(w.data))
	text := string(w.data[:n])
	w.data = w.data[n:]
	return text
}

func (w *wild) sheet() *schematic.Sheet {
	return &schematic.Sheet{Drawing: w.text(), Number: w.text(), Title: w.text(), Width: w.number(), Height: w.number(), Background: w.colour()}
}

func (w *wild) path() (p geom.Path) {
	for range w.pick(8) {
		switch w.pick(6) {
		case 0:
			p.MoveTo(w.point())
		case 1:
			p.CubicTo(w.point(), w.point(), w.point())
		case 2:
			p.ArcTo(w.point(), w.point(), w.point(), w.number(), w.number())
		case 3:
			p.Close()
		default:
			p.LineTo(w.point())
		}
	}
	return p
}

func (w *wild) items(depth int) (items []schematic.Item) {
	for range 1 + w.pick(3) {
		switch kind := w.pick(5); {
		case kind == 0:
			items = append(items, &schematic.Text{
				Value: w.text(), Matrix: w.matrix(), Size: w.number(), Length: w.number(), Spacing: w.number() * float64(w.pick(2)),
				Font: w.text(), Colour: w.colour(), Layer: w.text(), Anchor: schematic.Anchor(w.pick(4)), Vertical: w.pick(4) == 0,
			})
		case kind == 1 && depth < 3:
			use := Group(w.items(depth + 1)...)
			use.Matrix, use.Clip, use.Layer, use.Unscaled = w.matrix(), w.path(), w.text(), w.pick(4) == 0
			items = append(items, use)
		default:
			shape := Stroke(w.path(), w.colour(), w.number()/50)
			for range w.pick(4) {
				shape.Pen.Dash = append(shape.Pen.Dash, w.number()/10)
			}
			if kind == 2 {
				shape.Fill = w.colour()
			}
			items = append(items, shape)
		}
	}
	return items
}
