// Package label joins the pieces of text on a sheet into the labels that a person sees. A file may draw "-K1" letter by
// letter, or three times over; here it is one label. Packages frame and printed read the labels.
package label

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"offpage/schematic/geom"
	"offpage/schematic/internal/fold"
	"offpage/schematic/internal/metrics"
)

// Turn is the direction in which a text reads, in quarter turns clockwise from left to right.
type Turn uint8

// TurnOf returns the turn of a direction on the sheet. It returns false for a slanting one, such as a watermark's.
func TurnOf(direction geom.Point) (Turn, bool) {
	if direction.Y == 0 && direction.X > 0 {
		return 0, true
	}
	quarters := direction.Angle() / (math.Pi / 2)
	nearest := math.Round(quarters)
	return Turn(int(nearest+4) % 4), math.Abs(quarters-nearest) < 0.05
}

// Upright turns a box of the sheet about the origin, so that text of this turn reads from left to right.
func (t Turn) Upright(b geom.Box) geom.Box {
	for range t {
		b = geom.Box{Min: geom.Pt(b.Min.Y, -b.Max.X), Max: geom.Pt(b.Max.Y, -b.Min.X)}
	}
	return b
}

// OnSheet undoes [Turn.Upright].
func (t Turn) OnSheet(b geom.Box) geom.Box { return ((4 - t) % 4).Upright(b) }

// Word is a piece of text and its box on the sheet.
type Word struct {
	Text string
	Box  geom.Box

	First, Last int // the indexes of its first and last run, which [Join] sets
}

// Label is a line of words that belong together. Its text has single spaces between them.
type Label struct {
	Word
	Words  []Word
	Turn   Turn
	Colour uint32

	InFrame bool // it is a part of the frame or of the title block
}

// Size returns the height of the label's letters.
func (l *Label) Size() float64 { return l.Turn.Upright(l.Box).Height() }

// Style is equal for labels that look alike.
type Style struct {
	colour uint32
	size   int
}

// Style returns the label's colour and size.
func (l *Label) Style() Style { return Style{l.Colour, int(math.Round(l.Size() * 5))} }

// Part returns a label of the words from one index up to another.
func (l *Label) Part(from, to int) Label {
	part := *l
	if part.Words = l.Words[from:to]; len(part.Words) == 1 {
		part.Word = part.Words[0]
		return part
	}
	part.Box = geom.NoBox()
	part.First, part.Last = l.Words[from].First, l.Words[to-1].Last
	texts := make([]string, 0, 8)
	for _, w := range part.Words {
		texts, part.Box = append(texts, w.Text), part.Box.Union(w.Box)
	}
	part.Text = strings.Join(texts, " ")
	return part
}

// Run is a piece of text as a file draws it: a letter, a word or a line.
type Run struct {
	Word
	Turn   Turn
	Colour uint32

	// Apart is true if the file draws it and the run before as texts of their own, each of several letters. The two
	// are then one word only if they fit exactly.
	Apart bool
}

// The gaps between runs, in heights of their letters.
const (
	maxOverlap   = 0.3
	exactFit     = 0.04
	maxLetterGap = 0.17
	maxWordGap   = 0.65
)

// Join makes labels of runs. It joins only runs that follow each other both in the list and on the sheet, since texts
// that have nothing to do with each other often touch. A label that is drawn again at the same place is left out.
func Join(runs []Run) []Label {
	var labels []Label
	var last Run
	spaced, pieces := false, make([]Run, 0, 8)
	for i, run := range runs {
		run.First, run.Last = i, i
		if !fold.IsASCII(run.Text) {
			run.Text = strings.Map(plainDash, norm.NFKC.String(run.Text))
		}
		if !run.Box.Min.Finite() || !run.Box.Max.Finite() || run.Turn.Upright(run.Box).Height() <= 0 {
			continue
		}
		pieces = appendWords(pieces[:0], run)
		for _, piece := range pieces {
			if piece.Text == "" {
				spaced = true
				continue
			}
			switch gap := gapBetween(last, piece); {
			case len(labels) == 0 || gap < -maxOverlap || gap > widestGap(last.Text, piece.Text):
				labels = append(labels, Label{Words: []Word{piece.Word}, Turn: piece.Turn, Colour: piece.Colour})
			case gap > maxLetterGap || spaced || piece.Apart && math.Abs(gap) > exactFit:
				l := &labels[len(labels)-1]
				l.Words = append(l.Words, piece.Word)
			default:
				words := labels[len(labels)-1].Words
				w := &words[len(words)-1]
				w.Text, w.Box, w.Last = w.Text+piece.Text, w.Box.Union(piece.Box), i
			}
			last, spaced = piece, false
		}
	}
	for i := range labels {
		labels[i] = labels[i].Part(0, len(labels[i].Words))
	}
	return withoutRepeats(labels)
}

// widestGap returns the widest gap within a label. Stroke fonts have wide spaces, but a number that far off is a pin's.
func widestGap(before, after string) float64 {
	a, _ := utf8.DecodeLastRuneInString(before)
	b, _ := utf8.DecodeRuneInString(after)
	if unicode.IsLetter(a) && unicode.IsLetter(b) {
		return 1
	}
	return maxWordGap
}

func plainDash(r rune) rune {
	if r == '−' || r == '\u00ad' || unicode.Is(unicode.Pd, r) {
		return '-'
	}
	return r
}

// gapBetween returns the gap from one run to the next in heights, or infinity if they differ in line or in style.
func gapBetween(a, b Run) float64 {
	first, second := a.Turn.Upright(a.Box), b.Turn.Upright(b.Box)
	size := first.Height()
	if a.Turn != b.Turn || a.Colour != b.Colour || math.Abs(second.Height()-size) > size/8 || math.Abs(second.Max.Y-first.Max.Y) > size/5 {
		return math.Inf(1)
	}
	return (second.Min.X - first.Max.X) / size
}

// appendWords cuts a run into words, with an empty piece for each space. It shares out the run's length as Arial would.
func appendWords(pieces []Run, run Run) []Run {
	if !strings.ContainsFunc(run.Text, unicode.IsSpace) {
		return append(pieces, run)
	}
	text := strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return ' '
		}
		return r
	}, run.Text)
	box := run.Turn.Upright(run.Box)
	scale := box.Width() / metrics.Width(text)
	start := len(pieces)
	for word := range strings.SplitSeq(text, " ") {
		if len(pieces) > start {
			pieces, box.Min.X = append(pieces, Run{}), box.Max.X+metrics.Width(" ")*scale
		}
		box.Max.X = box.Min.X + metrics.Width(word)*scale
		run.Text, run.Box = word, run.Turn.OnSheet(box)
		pieces = append(pieces, run)
	}
	return pieces
}

func withoutRepeats(labels []Label) []Label {
	if len(labels) < 2 {
		return labels
	}
	const step = 0.4 // mm
	type key struct {
		text string
		x, y int
	}
	seen := make(map[key]bool, len(labels))
	return slices.DeleteFunc(labels, func(l Label) bool {
		x, y := int(l.Box.Min.X/step), int(l.Box.Min.Y/step)
		for i := range 9 {
			if seen[key{l.Text, x + i%3 - 1, y + i/3 - 1}] {
				return true
			}
		}
		seen[key{l.Text, x, y}] = true
		return false
	})
}

// Gap returns the space between two boxes along each axis. It is 0 where they overlap.
func Gap(a, b geom.Box) geom.Point {
	return geom.Pt(max(a.Min.X-b.Max.X, b.Min.X-a.Max.X, 0), max(a.Min.Y-b.Max.Y, b.Min.Y-a.Max.Y, 0))
}

// OnOneLine reports whether two upright boxes stand side by side.
func OnOneLine(a, b geom.Box) bool {
	return math.Abs(a.Centre().Y-b.Centre().Y) < max(a.Height(), b.Height())/2
}

// Page is what is printed on a sheet, for finding its references.
type Page struct {
	Labels []Label // in the order in which the file draws them
	Links  []Link
	Named  bool // the sheet's number is printed on it, and is not just its position
}

// Link is an area that the file itself makes clickable.
type Link struct {
	Box   geom.Box
	Sheet int      // the index of the sheet in its file
	To    geom.Box // the place on that sheet; of no width if the link opens the whole sheet
}
