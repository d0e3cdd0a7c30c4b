package svg

import (
	"math"
	"strings"

	"offpage/internal/lazy"
	"offpage/internal/xmltree"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// scanner reads numbers, which need no separator where a sign or a second point starts the next: "1-2.5.5".
type scanner struct {
	rest   string
	failed bool
}

func (s *scanner) skipSeparators() { s.rest = strings.TrimLeft(s.rest, ", \t\r\n") }

func (s *scanner) number() float64 {
	s.skipSeparators()
	end, hasPoint := 0, false
	for ; end < len(s.rest); end++ {
		c := s.rest[end]
		isSign := (c == '-' || c == '+') && (end == 0 || s.rest[end-1]|0x20 == 'e')
		if !isSign && (c < '0' || c > '9') && c|0x20 != 'e' && (c != '.' || hasPoint) {
			break
		}
		hasPoint = hasPoint || c == '.'
	}
	value, ok := xmltree.Number(s.rest[:end])
	s.rest, s.failed = s.rest[end:], s.failed || !ok
	return value
}

// flag reads one of an arc's flags, which are single digits.
func (s *scanner) flag() bool {
	s.skipSeparators()
	if s.rest == "" {
		s.failed = true
		return false
	}
	set := s.rest[0] == '1'
	s.rest = s.rest[1:]
	return set
}

// numbers returns the numbers at the start of a text.
func numbers(text string) (all []float64) {
	s := scanner{rest: text}
	for value := s.number(); !s.failed; value = s.number() {
		all = append(all, value)
	}
	return all
}

// length returns the number at the start of a text, without its unit.
func length(text string) float64 { return (&scanner{rest: text}).number() }

var transformPattern = lazy.Regexp(`(\w+)\s*\(([^()]*)\)`)

func parseTransform(text string) geom.Matrix {
	m := geom.Identity()
	for _, match := range transformPattern().FindAllStringSubmatch(text, -1) {
		var v [6]float64
		count := copy(v[:], numbers(match[2]))
		switch match[1] {
		case "matrix":
			m = m.Mul(geom.Matrix{A: v[0], B: v[1], C: v[2], D: v[3], E: v[4], F: v[5]})
		case "translate":
			m = m.Mul(geom.Translate(geom.Pt(v[0], v[1])))
		case "scale":
			m = m.Mul(geom.Scale(v[0], v[max(0, min(count-1, 1))]))
		case "rotate":
			m = m.Mul(draw.Place(geom.Pt(v[1], v[2]), v[0])).Mul(geom.Translate(geom.Pt(-v[1], -v[2])))
		case "skewX":
			m = m.Mul(geom.Matrix{A: 1, C: math.Tan(v[0] * math.Pi / 180), D: 1})
		case "skewY":
			m = m.Mul(geom.Matrix{A: 1, B: math.Tan(v[0] * math.Pi / 180), D: 1})
		}
	}
	return m
}

type pathParser struct {
	scanner
	path      geom.Path
	at, start geom.Point
	control   geom.Point // the last control point, which S and T mirror
	relative  bool
}

// parsePath reads path data up to its first fault, and reports whether there was none.
func parsePath(data string) (geom.Path, bool) {
	p := pathParser{scanner: scanner{rest: data}}
	var command byte
	for p.skipSeparators(); p.rest != "" && !p.failed; p.skipSeparators() {
		if c := p.rest[0]; c >= 'A' {
			command, p.relative, p.rest = c&^0x20, c >= 'a', p.rest[1:]
		}
		p.step(command)
		// Further numbers repeat the command, except after a move, where they are lines, and after a close.
		switch command {
		case 'M':
			command = 'L'
		case 'Z':
			command = 0
		}
	}
	return p.path, !p.failed
}

func (p *pathParser) coordinate(current float64) float64 {
	if p.relative {
		return current + p.number()
	}
	return p.number()
}

func (p *pathParser) point() geom.Point { return geom.Pt(p.coordinate(p.at.X), p.coordinate(p.at.Y)) }

func (p *pathParser) step(command byte) {
	mirrored := p.at.Mul(2).Sub(p.control)
	switch command {
	case 'M':
		p.start = p.point()
		p.path.MoveTo(p.start)
		p.at, p.control = p.start, p.start
	case 'Z':
		p.path.Close()
		p.at, p.control = p.start, p.start
	case 'L':
		p.line(p.point())
	case 'H':
		p.line(geom.Pt(p.coordinate(p.at.X), p.at.Y))
	case 'V':
		p.line(geom.Pt(p.at.X, p.coordinate(p.at.Y)))
	case 'C':
		p.cubic(p.point(), p.point(), p.point())
	case 'S':
		p.cubic(mirrored, p.point(), p.point())
	case 'Q':
		p.quadratic(p.point(), p.point())
	case 'T':
		p.quadratic(mirrored, p.point())
	case 'A':
		p.arc(geom.Pt(math.Abs(p.number()), math.Abs(p.number())), p.number(), p.flag(), p.flag(), p.point())
	default:
		p.failed = true
	}
}

func (p *pathParser) line(to geom.Point) {
	if !p.failed {
		p.path.LineTo(to)
	}
	p.at, p.control = to, to
}

func (p *pathParser) cubic(first, second, to geom.Point) {
	if !p.failed {
		p.path.CubicTo(first, second, to)
	}
	p.at, p.control = to, second
}

func (p *pathParser) quadratic(control, to geom.Point) {
	p.cubic(p.at.Lerp(control, 2.0/3), to.Lerp(control, 2.0/3), to)
	p.control = control
}

// arc finds the centre in the frame in which the ellipse is the unit circle.
func (p *pathParser) arc(radii geom.Point, degrees float64, large, clockwise bool, to geom.Point) {
	frame := draw.Place(geom.Point{}, degrees).Mul(geom.Scale(radii.X, radii.Y))
	inverse, ok := frame.Invert()
	if !ok || p.failed || to == p.at {
		p.line(to)
		return
	}
	from, end := inverse.Apply(p.at), inverse.Apply(to)
	half := end.Sub(from).Len() / 2
	radius := max(1, half) // an ellipse that is too small to reach is enlarged
	offset := math.Sqrt(radius*radius - half*half)
	if large == clockwise {
		offset = -offset
	}
	centre := from.Lerp(end, 0.5).Add(end.Sub(from).Unit().Perp().Mul(offset))
	start := from.Sub(centre).Angle()
	sweep := math.Mod(end.Sub(centre).Angle()-start+2*math.Pi, 2*math.Pi)
	if !clockwise {
		sweep -= 2 * math.Pi
	}
	p.path.ArcTo(frame.Apply(centre), frame.XAxis().Mul(radius), frame.YAxis().Mul(radius), start, sweep)
	p.at, p.control = to, to
}
