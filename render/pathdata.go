package render

import (
	"math"

	"offpage/render/internal/decimal"
	"offpage/schematic/geom"
)

// spot is a point in units of the last decimal place.
type spot struct{ x, y int64 }

// pathData appends segments to a buffer as SVG path data. Subpaths start at absolute positions and go on in
// differences of rounded positions, which are short and gather no error. Steps that round to nothing are left out.
type pathData struct {
	buf    []byte
	places decimal.Places

	at    spot
	start spot // of the subpath in the buffer
	open  bool // the buffer's last subpath ends at at
	verb  byte // the last command
}

func (d *pathData) round(p geom.Point) spot { return spot{d.places.Round(p.X), d.places.Round(p.Y)} }

// lift makes the next step start a subpath of its own, so that what follows can be moved elsewhere.
func (d *pathData) lift() { d.open = false }

func (d *pathData) addPath(path geom.Path, m geom.Matrix) {
	for s := range path.Segments(m) {
		d.add(&s)
	}
}

func (d *pathData) add(s *geom.Segment) {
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
	d.at = to
}

// command starts a step, and the subpath if this is its first.
func (d *pathData) command(verb byte) {
	if !d.open {
		d.buf, d.verb = append(d.buf, 'M'), 'M'
		d.number(d.at.x)
		d.number(d.at.y)
		d.open, d.start = true, d.at
	}
	if verb != d.verb {
		d.buf, d.verb = append(d.buf, verb), verb
	}
}

func (d *pathData) number(units int64) {
	if units >= 0 && d.buf[len(d.buf)-1] <= '9' {
		d.buf = append(d.buf, ' ')
	}
	d.buf = d.places.AppendUnits(d.buf, units)
}

func (d *pathData) offset(to spot) {
	d.number(to.x - d.at.x)
	d.number(to.y - d.at.y)
}

func (d *pathData) line(to spot) {
	switch {
	case to == d.at:
	case to.y == d.at.y:
		d.command('h')
		d.number(to.x - d.at.x)
	case to.x == d.at.x:
		d.command('v')
		d.number(to.y - d.at.y)
	default:
		d.command('l')
		d.offset(to)
	}
}

func (d *pathData) cubic(s *geom.Segment) {
	c1, c2, to := d.round(s.P1), d.round(s.P2), d.round(s.To)
	if c1 == d.at && c2 == d.at && to == d.at {
		return
	}
	d.command('c')
	d.offset(c1)
	d.offset(c2)
	d.offset(to)
	d.at = to
}

func (d *pathData) arc(s *geom.Segment, to spot) {
	major, minor, angle, positive := s.Axes()
	rx, ry := d.places.Round(major), d.places.Round(minor)
	// A viewer finds the centre again from the rounded ends, in single precision. That fails for a needle or a vast radius.
	if ry == 0 || major > 200*minor || major > 1e5 {
		for _, half := range s.Cubics() {
			d.cubic(&half)
		}
		return
	}
	if to == d.at {
		return
	}
	d.command('a')
	d.number(rx)
	d.number(ry)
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
	d.offset(to)
}
