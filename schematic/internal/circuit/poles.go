package circuit

import (
	"cmp"
	"math"
	"slices"

	"offpage/internal/lazy"
	"offpage/schematic/geom"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// pole is two terminals, by their indexes.
type pole [2]int

// columnSlack is how far out of line the two terminals of a pole may be, in millimetres.
const columnSlack = 1.1

var up, left = geom.Pt(0, -1), geom.Pt(-1, 0)

// facing returns the terminals that face one way, in their order along that side.
func (r *reading) facing(way geom.Point) []int {
	side := slice.Without(r.wired, func(i int) bool { return r.Terminals[i].Facing.Dot(way) < 0.5 })
	slices.SortStableFunc(side, func(a, b int) int {
		p, q := r.Terminals[a].At, r.Terminals[b].At
		return cmp.Compare(math.Abs(way.Y)*(p.X-q.X)+math.Abs(way.X)*(p.Y-q.Y), 0)
	})
	return side
}

// columns returns the pairs of terminals that face away from each other on one line, on which there is no third.
func (r *reading) columns() (poles []pole) {
	for _, way := range [...]geom.Point{up, left} {
		first, second := r.facing(way), r.facing(way.Mul(-1))
		inLine := func(side []int, with int) []int {
			return slice.Without(side, func(i int) bool {
				return math.Abs(r.Terminals[i].At.Sub(r.Terminals[with].At).Cross(way)) > columnSlack
			})
		}
		for _, a := range first {
			if b := inLine(second, a); len(b) == 1 && len(inLine(first, a)) == 1 && r.Terminals[a].At.Sub(r.Terminals[b[0]].At).Dot(way) > 0 {
				poles = append(poles, pole{a, b[0]})
			}
		}
	}
	return poles
}

// changeovers returns the poles of a symbol that has two terminals on one side for each that it has on the other, and
// no more. The lone one of each three is the common.
func (r *reading) changeovers(needsBlade bool) (poles []pole) {
	for _, way := range [...]geom.Point{up, left, up.Mul(-1), left.Mul(-1)} {
		commons, throws := r.facing(way), r.facing(way.Mul(-1))
		if len(throws) != 2*len(commons) || 3*len(commons) != len(r.wired) {
			continue
		}
		for i, throw := range throws {
			common := r.Terminals[commons[i/2]]
			if needsBlade && !r.hasBlade(common, r.Terminals[throw]) {
				return nil
			}
			poles = append(poles, pole{commons[i/2], throw})
		}
	}
	return poles
}

// bladedPoles returns the poles that are drawn as switches.
func (r *reading) bladedPoles() []pole {
	if poles := r.changeovers(true); len(poles) > 0 {
		return poles
	}
	return slice.Without(r.columns(), func(p pole) bool { return !r.hasBlade(r.Terminals[p[0]], r.Terminals[p[1]]) })
}

// findPoles pairs all the terminals of a device that is said to conduct, and reports whether it could.
func (r *reading) findPoles(class model.DeviceClass) bool {
	poles := r.columns()
	rest := slice.Without(r.wired, func(i int) bool { return isInPole(poles, i) })
	switch isStated := r.Stated == class || r.Stated == model.DeviceBreaker; {
	case class == model.DeviceConductor:
		if len(poles) == 1 && len(rest) == 2 { // a current transformer, with its winding
			r.join(poles)
			return true
		}
	case len(rest) == 2 && (len(r.wired) == 2 || model.Protects(class) && r.Terminals[rest[0]].Facing.Dot(r.Terminals[rest[1]].Facing) < 0):
		poles = append(poles, pole(rest)) // the pole is bent, or looped through a spare one
	case model.Switches(class) && len(rest) > 0:
		poles = r.changeovers(!isStated)
	case model.Switches(class) && !isStated && len(poles) > 1 && len(r.bladedPoles()) < len(poles):
		return false // one column may be the button's lamp
	}
	if !r.coversAll(poles) {
		return false
	}
	r.join(poles)
	return true
}

func isInPole(poles []pole, terminal int) bool {
	return slices.ContainsFunc(poles, func(p pole) bool { return p[0] == terminal || p[1] == terminal })
}

func (r *reading) coversAll(poles []pole) bool {
	return len(poles) > 0 && !slices.ContainsFunc(r.wired, func(i int) bool { return !isInPole(poles, i) })
}

func (r *reading) join(poles []pole) {
	for _, p := range poles {
		a, b := &r.result[p[0]], &r.result[p[1]]
		a.Joins, b.Joins = append(a.Joins, p[1]), append(b.Joins, p[0])
	}
}

var (
	mainsMark = lazy.Regexp(`^([RST]/?)?L[123]?(/[LN])?$|^[NRST]$`)
	motorMark = lazy.Regexp(`^[UVW](/?T?[123])?$|^T[123]$`)
	poleMark  = lazy.Regexp(`^[-+]V?$|^V[-+]$|^\+?\d+ ?V(DC)?$`)
)

// findSides finds the inputs and the outputs of a transformer, a supply or a drive, and reports whether it could. A small
// one has its inputs at the top or on the left. A larger one has control terminals too, so only its marks can tell.
func (r *reading) findSides(class model.DeviceClass) bool {
	const maxPerSide = 4
	marked := func(matches func(string) bool) []int {
		return slice.Without(r.wired, func(i int) bool { return !matches(r.result[i].Mark) })
	}
	inputs, outputs := marked(mainsMark().MatchString), marked(motorMark().MatchString)
	if class == model.DeviceSupply {
		outputs = marked(poleMark().MatchString)
	}
	if class == model.DeviceTransformer || len(inputs) < 2 || len(outputs) < 2 {
		way := up
		if len(r.facing(up)) == 0 || len(r.facing(up.Mul(-1))) == 0 {
			way = left
		}
		inputs, outputs = r.facing(way), r.facing(way.Mul(-1))
		rest := len(r.wired) - len(inputs) - len(outputs) // one, beside two on each side, is for earth
		hasControls := max(len(inputs), len(outputs)) > maxPerSide || rest > 1 || rest == 1 && min(len(inputs), len(outputs)) < 2
		if len(inputs) == 0 || len(outputs) == 0 || hasControls && class != model.DeviceTransformer {
			return false
		}
	}
	for _, i := range inputs {
		r.result[i].Side = model.InputSide
	}
	for _, i := range outputs {
		r.result[i].Side = model.OutputSide
	}
	return true
}

// readMarks reads the ink, gives each terminal its mark, and sets aside those for earth and those that lie on an earlier one.
func (r *reading) readMarks() {
	if len(r.Terminals) <= maxTerminals {
		r.ink = inkOf(r.Graphics)
	}
	for i, t := range r.Terminals {
		r.result[i].Mark = cmp.Or(t.Name, r.textAt(i, r.Terminals))
		isRepeat := len(r.Terminals) <= maxTerminals && slices.ContainsFunc(r.Terminals[:i], func(o Terminal) bool { return o == t })
		if !isRepeat && (len(r.Terminals) == 1 || meaning.PotentialOf(r.result[i].Mark) != meaning.Earth) {
			r.wired = append(r.wired, i)
		}
	}
}
