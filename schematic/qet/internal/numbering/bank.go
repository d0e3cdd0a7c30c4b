package numbering

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/route"
)

// bank is a line of terminals, with the texts that are nearer to it than to any other. Places are measured from its
// origin: across, along the line, and in depth, into the symbol.
type bank struct {
	origin    route.End
	terminals []terminal // in their order across
	texts     []placedText
}

type terminal struct {
	route.End
	index  int // among those of the symbol
	across float64
}

type placedText struct {
	*Text
	across, depth float64 // of its middle
	halfDepth     float64 // how far it reaches from there
	isUsual       bool
}

// row is the texts at one depth, shared out among a bank's terminals.
type row struct {
	names     []*Text // one for each terminal; some may be nil
	count     int     // of the names that are not
	seed      placedText
	isNumbers bool // all are plain numbers
}

func (b *bank) across(p geom.Point) float64 {
	return p.Sub(b.origin.At).Cross(b.origin.Heading.Vector())
}
func (b *bank) depth(p geom.Point) float64 { return b.origin.At.Sub(p).Dot(b.origin.Heading.Vector()) }

func (b *bank) distanceTo(p geom.Point) float64 {
	least := math.Inf(1)
	for _, t := range b.terminals {
		least = min(least, distanceToLead(p, t.End))
	}
	return least
}

// add takes a text, unless it is too far to the side of every terminal.
func (b *bank) add(t *Text) {
	centre := t.Box.Centre()
	placed := placedText{t, b.across(centre), b.depth(centre), math.Abs(b.depth(t.Box.Min)-b.depth(t.Box.Max)) / 2, IsUsual(t.Value)}
	if slices.ContainsFunc(b.terminals, func(near terminal) bool { return math.Abs(near.across-placed.across) <= shiftReach }) {
		b.texts = append(b.texts, placed)
	}
}

// bestRow returns the nearest row that fits. Of two lines, such as 2 over T1, it takes the numbers. It returns no names if
// two rows of numbers disagree, since one is then of something else, such as the wires.
func (b *bank) bestRow() (best row) {
	slices.SortStableFunc(b.texts, func(x, y placedText) int { return cmp.Compare(x.across, y.across) })
	var rows []row
	for i, seed := range b.texts {
		givesSameRow := func(t placedText) bool { return t.depth == seed.depth && t.halfDepth == seed.halfDepth }
		if !(seed.depth >= -sideReach) || slices.ContainsFunc(b.texts[:i], givesSameRow) {
			continue
		}
		if r := b.rowAt(seed); 2*r.count > len(b.terminals) {
			rows = append(rows, r)
		}
	}
	slices.SortStableFunc(rows, func(x, y row) int { return cmp.Compare(x.seed.depth, y.seed.depth) })
	if len(rows) == 0 || rows[0].seed.depth > rowReach || rows[0].count < longRow && rows[0].seed.depth > depthReach {
		return row{}
	}
	best = rows[0]
	for _, r := range rows[1:] {
		first := rows[0].seed
		switch isNextLine := r.seed.depth-first.depth <= 1.5*(r.seed.halfDepth+first.halfDepth); {
		case r.isNumbers && best.isNumbers && r.contradicts(best):
			return row{}
		case isNextLine && (r.isNumbers && !best.isNumbers && r.count >= best.count || !r.contradicts(best) && r.count > best.count):
			best = r
		}
	}
	return best
}

func (r row) contradicts(other row) bool {
	for i, name := range r.names {
		if name != nil && other.names[i] != nil && name.Value != other.names[i].Value {
			return true
		}
	}
	return false
}

// rowAt returns the row that runs through the middle of a text. Unusual names count only in a long row with some usual ones.
func (b *bank) rowAt(seed placedText) row {
	texts, usual := make([]placedText, 0, 16), make([]placedText, 0, 16)
	for _, t := range b.texts {
		if math.Abs(t.depth-seed.depth) <= t.halfDepth {
			if texts = append(texts, t); t.isUsual {
				usual = append(usual, t)
			}
		}
	}
	r := b.share(texts)
	if len(usual) < len(texts) && (r.count < longRow || len(usual) < 2) {
		r = b.share(usual)
	}
	r.seed = seed
	return r
}

// share gives texts to the terminals. If there is one for each, all about as far to one side, they go in order. Otherwise
// a terminal takes only a text that is in line with it.
func (b *bank) share(texts []placedText) row {
	r, inOrder := row{names: make([]*Text, len(b.terminals)), isNumbers: true}, len(texts) == len(b.terminals)
	for i := 0; inOrder && i < len(texts); i++ {
		offset := texts[i].across - b.terminals[i].across
		inOrder = math.Abs(offset) <= min(shiftReach, 0.75*b.pitch(i)) && math.Abs(offset-texts[0].across+b.terminals[0].across) <= min(sideReach, b.pitch(i)/4)
	}
	for i, t := range b.terminals {
		reach := min(sideReach, b.pitch(i)/4)
		from, _ := slices.BinarySearchFunc(texts, t.across-reach, func(x placedText, at float64) int { return cmp.Compare(x.across, at) })
		isInLine := func(j int) bool { return j < len(texts) && texts[j].across <= t.across+reach }
		switch {
		case inOrder:
			r.names[i] = texts[i].Text
		case isInLine(from) && !isInLine(from+1):
			r.names[i] = texts[from].Text
		default:
			continue
		}
		r.count++
		r.isNumbers = r.isNumbers && strings.Trim(r.names[i].Value, "0123456789") == ""
	}
	return r
}

// pitch returns the distance from a terminal to its nearest neighbour.
func (b *bank) pitch(i int) float64 {
	pitch := math.Inf(1)
	for _, j := range [...]int{i - 1, i + 1} {
		if j >= 0 && j < len(b.terminals) {
			pitch = min(pitch, math.Abs(b.terminals[j].across-b.terminals[i].across))
		}
	}
	return pitch
}
