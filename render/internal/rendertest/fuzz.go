package rendertest

import (
	"math"
	"math/rand/v2"

	"offpage/schematic"
	"offpage/schematic/geom"
)

// AwkwardText is text that would break any output which failed to keep it text.
const AwkwardText = "</text><script>alert(1)</script>]]>&amp;\"'\\) (\x00\x1b[31m\xff\xfe\uffff ../javascript:x=1"

// FuzzSeeds returns n inputs for FuzzSet, the same every time.
func FuzzSeeds(n int) [][]byte {
	random := rand.NewChaCha8([32]byte{})
	seeds := make([][]byte, n)
	for i := range seeds {
		seeds[i] = make([]byte, 40+i*20)
		_, _ = random.Read(seeds[i])
	}
	return seeds
}

// FuzzSet builds a set of two sheets from any bytes, with numbers and names that no sensible file has.
func FuzzSet(data []byte) *schematic.Set {
	g := &generator{data: data}
	sheets := []*schematic.Sheet{g.sheet(), g.sheet()}
	for len(g.data) > 0 {
		s := sheets[g.pick(2)]
		switch g.pick(4) {
		case 0:
			Element(s, g.text(), g.items(0)...)
		case 1:
			e := Element(s, "", g.items(0)...)
			s.Connectors = append(s.Connectors, &schematic.Connector{
				Name: g.text(), Kind: schematic.Page, Element: e, Keys: []string{"abc"[g.pick(3):][:1]},
				Box: geom.Box{Min: g.point(), Max: g.point()},
			})
		default:
			Place(s, nil, g.items(0)...)
		}
	}
	return Link([]schematic.Pair{Pair("a", "b")}, sheets...)
}

// generator makes parts of a model, using up one byte of its data for each choice.
type generator struct{ data []byte }

// pick returns a number below n, or 0 once the data is used up.
func (g *generator) pick(n int) int {
	if len(g.data) == 0 {
		return 0
	}
	b := g.data[0]
	g.data = g.data[1:]
	return int(b) % n
}

var extremeNumbers = [...]float64{0, math.NaN(), math.Inf(1), math.Inf(-1), 1e300, -1e18, 9.9e8, -9.9e8, 1e5, 1e-300, 1e-9, 1e-4, -1, 1, 0.01, 0.5}

func (g *generator) number() float64 {
	n := g.pick(256)
	if n < len(extremeNumbers) {
		return extremeNumbers[n]
	}
	return float64(n-len(extremeNumbers)) / 2
}

func (g *generator) point() geom.Point { return geom.Pt(g.number(), g.number()) }

func (g *generator) matrix() geom.Matrix {
	if g.pick(2) == 0 {
		return geom.Translate(g.point().Mul(0.25))
	}
	return geom.Frame(g.point(), g.point().Mul(0.02), g.point().Mul(0.02))
}

func (g *generator) colour() schematic.Colour {
	mixed := schematic.RGB(uint8(g.pick(256)), uint8(g.pick(256)), uint8(g.pick(256)))
	return [...]schematic.Colour{schematic.None, schematic.Ink, schematic.Paper, White, Black, mixed}[g.pick(6)]
}

func (g *generator) text() string {
	if n := g.pick(16); n < 6 {
		return [...]string{"", " ", AwkwardText, "\u0301\u200b", "אב (12) ג\u05b0", "V-1"}[n]
	}
	n := min(g.pick(12), len(g.data))
	text := string(g.data[:n])
	g.data = g.data[n:]
	return text
}

func (g *generator) sheet() *schematic.Sheet {
	return &schematic.Sheet{Drawing: g.text(), Number: g.text(), Title: g.text(), Width: g.number(), Height: g.number(), Background: g.colour()}
}

func (g *generator) path() (p geom.Path) {
	for range g.pick(8) {
		switch g.pick(6) {
		case 0:
			p.MoveTo(g.point())
		case 1:
			p.CubicTo(g.point(), g.point(), g.point())
		case 2:
			p.ArcTo(g.point(), g.point(), g.point(), g.number(), g.number())
		case 3:
			p.Close()
		default:
			p.LineTo(g.point())
		}
	}
	return p
}

// picture returns a picture as a program might build it by hand: damaged, or with a wrong type, size or outline.
func (g *generator) picture() *schematic.Shape {
	data := [...]func() []byte{PNG, JPEG}[g.pick(2)]()
	picture := schematic.Picture{Data: data, MediaType: g.text(), Width: g.pick(50) - 1, Height: g.pick(50)}
	shape := picture.Shape(g.matrix())
	switch g.pick(6) {
	case 0:
		shape.Picture.Data = data[:g.pick(len(data))]
	case 1:
		data[g.pick(len(data))] = byte(g.pick(256))
	case 2:
		shape.Path, shape.Pen = g.path(), &schematic.Pen{Colour: g.colour()}
	}
	return shape
}

func (g *generator) lettering() *schematic.Lettering {
	if g.pick(4) != 1 {
		return nil
	}
	letters := make([]schematic.Letter, g.pick(3))
	for i := range letters {
		letters[i] = schematic.Letter{Glyph: &schematic.Glyph{Text: g.text(), Path: g.path(), Advance: g.number()}, X: g.number()}
	}
	return &schematic.Lettering{Letters: letters}
}

func (g *generator) items(depth int) (items []schematic.Item) {
	for range 1 + g.pick(3) {
		switch kind := g.pick(6); {
		case kind == 0:
			items = append(items, &schematic.Text{
				Value: g.text(), Matrix: g.matrix(), Size: g.number(), Length: g.number(), Spacing: g.number() * float64(g.pick(2)),
				Font: g.text(), Colour: g.colour(), Layer: g.text(), Anchor: schematic.Anchor(g.pick(4)), Vertical: g.pick(4) == 0,
				Bold: g.pick(4) == 0, Hidden: g.pick(8) == 1, Lettering: g.lettering(),
			})
		case kind == 5:
			items = append(items, g.picture())
		case kind == 1 && depth < 3:
			use := Group(g.items(depth + 1)...)
			use.Matrix, use.Clip, use.Layer, use.Unscaled = g.matrix(), g.path(), g.text(), g.pick(4) == 0
			items = append(items, use)
		default:
			shape := Stroke(g.path(), g.colour(), g.number()/50)
			for range g.pick(4) {
				shape.Pen.Dash = append(shape.Pen.Dash, g.number()/10)
			}
			if kind == 2 {
				shape.Fill, shape.NonZero = g.colour().WithOpacity(g.number()), g.pick(2) == 1
			}
			if g.pick(4) == 1 {
				shape.Pen.Style = schematic.PenStyle{Cap: schematic.Cap(g.pick(5)), MitreLimit: g.number(), DashPhase: g.number()}
			}
			items = append(items, shape)
		}
	}
	return items
}
