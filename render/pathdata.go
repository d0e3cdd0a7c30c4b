package render

import (
	"math"

	"offpage/render/internal/decimal"
	"offpage/schematic/geom"
)

// fixedPoint is a point in units of the last decimal place: at three places, 1.5 mm is 1500.
type fixedPoint struct{ x, y int64 }

// pathData appends segments to a buffer as SVG path data. A subpath starts at an absolute position and goes on in
// relative steps, which are short: a rectangle is "M1 2h3v4h-3z". Each step is the difference of two rounded positions,
// so rounding errors do not add up. Steps that round to nothing are left out.
type pathData struct {
	buf    []byte
	places decimal.Places

	current     fixedPoint
	start       fixedPoint // where the buffer's last subpath starts
	open        bool       // that subpath ends at current, so the next step can continue it
	lastCommand byte
}

func (d *pathData) round(p geom.Point) fixedPoint {
	return fixedPoint{d.places.Round(p.X), d.places.Round(p.Y)}
}

// endSubpath makes the next step start a new subpath, so that it can become part of another <path>.
func (d *pathData) endSubpath() { d.open = false }

func (d *pathData) addPath(path geom.Path, m geom.Matrix) {
	for s := range path.Segments(m) {
		d.addSegment(&s)
	}
}

func (d *pathData) addSegment(s *geom.Segment) {
	to := d.round(s.To)
	switch s.Op {
	case geom.Move:
		d.open = false
	case geom.Line:
		d.line(to)
	case geom.Cubic:
		d.cubic(s)
	case geom.Arc:
		d.arc(s, to)
	case geom.Close:
		if d.open && d.start == to {
			d.buf, d.open = append(d.buf, 'z'), false
		} else {
			d.line(to)
		}
	}
	d.current = to
}

// startCommand writes a step's command letter, unless it repeats the last. It first starts a subpath if none is open.
func (d *pathData) startCommand(letter byte) {
	if !d.open {
		d.buf, d.lastCommand = append(d.buf, 'M'), 'M'
		d.appendNumber(d.current.x)
		d.appendNumber(d.current.y)
		d.open, d.start = true, d.current
	}
	if letter != d.lastCommand {
		d.buf, d.lastCommand = append(d.buf, letter), letter
	}
}

func (d *pathData) appendNumber(units int64) {
	// Two numbers need a space between them, unless the second starts with a minus sign.
	if units >= 0 && d.buf[len(d.buf)-1] <= '9' {
		d.buf = append(d.buf, ' ')
	}
	d.buf = d.places.AppendUnits(d.buf, units)
}

func (d *pathData) appendOffset(to fixedPoint) {
	d.appendNumber(to.x - d.current.x)
	d.appendNumber(to.y - d.current.y)
}

func (d *pathData) line(to fixedPoint) {
	switch {
	case to == d.current:
	case to.y == d.current.y:
		d.startCommand('h')
		d.appendNumber(to.x - d.current.x)
	case to.x == d.current.x:
		d.startCommand('v')
		d.appendNumber(to.y - d.current.y)
	default:
		d.startCommand('l')
		d.appendOffset(to)
	}
}

func (d *pathData) cubic(s *geom.Segment) {
	c1, c2, to := d.round(s.P1), d.round(s.P2), d.round(s.To)
	if c1 == d.current && c2 == d.current && to == d.current {
		return
	}
	d.startCommand('c')
	d.appendOffset(c1)
	d.appendOffset(c2)
	d.appendOffset(to)
	d.current = to
}

func (d *pathData) arc(s *geom.Segment, to fixedPoint) {
	major, minor, angle, positive := s.Axes()
	rx, ry := d.places.Round(major), d.places.Round(minor)
	// A viewer works out an arc's centre from its rounded ends, in single precision. That fails for a very flat ellipse or
	// a huge radius, so those are written as cubic curves.
	if ry == 0 || major > 200*minor || major > 1e5 {
		for _, half := range s.Cubics() {
			d.cubic(&half)
		}
		return
	}
	if to == d.current {
		return
	}
	d.startCommand('a')
	d.appendNumber(rx)
	d.appendNumber(ry)
	const anglePlaces, halfTurn = decimal.Places(4), 180_0000
	tilt := int64(0)
	if rx != ry {
		tilt = (anglePlaces.Round(angle*180/math.Pi) + 2*halfTurn) % halfTurn
	}
	d.buf = anglePlaces.AppendUnits(append(d.buf, ' '), tilt)
	if positive {
		d.buf = append(d.buf, " 0 1"...)
	} else {
		d.buf = append(d.buf, " 0 0"...)
	}
	d.appendOffset(to)
}
