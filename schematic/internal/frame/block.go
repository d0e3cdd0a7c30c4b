package frame

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic/geom"
	"offpage/schematic/internal/label"
)

// findCaptions lists the captions, with those nearest to the bottom right corner first.
func (v *view) findCaptions() {
	const maxCaptions = 200
	for _, t := range v.texts {
		if t.caption != notCaption {
			v.captions = append(v.captions, t)
		}
	}
	slices.SortStableFunc(v.captions, func(a, b *text) int { return cmp.Compare(v.fromCorner(a), v.fromCorner(b)) })
	v.captions = v.captions[:min(len(v.captions), maxCaptions)]
}

func (v *view) fromCorner(t *text) float64 { return v.extent.Max.Sub(t.box.Centre()).Len() }

// dropStrayCaptions keeps the captions that have one of another kind near them, or that stand at the same place on most
// pages. A note "Sheet 2" in the drawing has neither.
func dropStrayCaptions(views []*view) {
	inOneBlock := func(a, b *text) bool {
		gap := label.Gap(a.box, b.box)
		return gap.Len() < 90 || gap.Y < 5 // mm; a block may run along the whole foot
	}
	pages := map[slot]int{}
	for _, v := range views {
		for _, c := range v.captions {
			pages[slotAt(c.box.Min)]++
		}
	}
	for _, v := range views {
		all := slices.Clone(v.captions)
		v.captions = slices.DeleteFunc(v.captions, func(c *text) bool {
			return pages[slotAt(c.box.Min)] <= max(len(views)/2, 1) &&
				!slices.ContainsFunc(all, func(d *text) bool { return d.caption != c.caption && inOneBlock(c, d) })
		})
	}
}

// valueOf returns the text that a caption stands for, and the label that holds it. That is the rest of the caption's own
// label, or else the nearest fitting text in its cell, or else the one in a cell without a caption beside or below it.
func (v *view) valueOf(c *text, fits func(string) bool) (string, *text) {
	if c.rest != "" {
		if fits(c.rest) {
			return c.rest, c
		}
		return "", nil
	}
	cell, size := v.cellOf(c), c.box.Height()
	closed := cell.Width() < v.extent.Width()/2 && cell.Height() < v.extent.Height()/6
	var best *text
	bestCost := 0.0
	for _, t := range v.texts {
		gap, centre := label.Gap(c.box, t.box), t.box.Centre()
		beside := label.OnOneLine(c.box, t.box) && centre.X > c.box.Max.X && gap.X < 14*size
		below := centre.Y > c.box.Max.Y && (gap.X < size && gap.Y < 2*size || !closed && gap.X < 5*size && gap.Y < 3*size)
		inside := closed && cell.Contains(centre) && centre.Y > c.box.Min.Y
		if !beside && !below && !inside || t.caption != notCaption || t.InFrame || !fits(t.Text) {
			continue
		}
		cost := gap.X/3 + gap.Y
		if !inside {
			cost += 100
		}
		if (best == nil || cost < bestCost) && !v.belongsToAnother(t, c) {
			best, bestCost = t, cost
		}
	}
	if best == nil {
		return "", nil
	}
	return best.Text, best
}

// belongsToAnother reports whether a text has a better caption than c: one in its own cell, or one between the two.
func (v *view) belongsToAnother(t, c *text) bool {
	cell := v.cellOf(t)
	return slices.ContainsFunc(v.captions, func(other *text) bool {
		at := other.box.Centre()
		if other == c || other.box.Min.X > t.box.Centre().X || at.Y > t.box.Max.Y {
			return false
		}
		if label.OnOneLine(other.box, t.box) && label.OnOneLine(c.box, t.box) {
			return at.X > c.box.Max.X
		}
		return cell.Contains(at) && label.Gap(other.box, t.box).Len() < label.Gap(c.box, t.box).Len() ||
			cell.Contains(at) && !cell.Contains(c.box.Centre())
	})
}

// after returns the texts that follow one on its line, each at most some heights from the one before.
func (v *view) after(t *text, heights float64) []*text {
	var line []*text
	for _, other := range v.texts {
		if other != t && label.OnOneLine(t.box, other.box) && other.box.Centre().X > t.box.Max.X {
			line = append(line, other)
		}
	}
	slices.SortStableFunc(line, func(a, b *text) int { return cmp.Compare(a.box.Min.X, b.box.Min.X) })
	for i, next := range line {
		if next.box.Min.X-t.box.Max.X > heights*t.box.Height() {
			return line[:i]
		}
		t = next
	}
	return line
}

var (
	revisionPattern = lazy.Regexp(`^(?i:\pL{1,2}|\pL?\d{1,3}(\.\d{1,3}){0,2}\pL?)$`)
	datePattern     = lazy.Regexp(`^(\d{1,2}[-./]\d{1,2}[-./](\d\d|\d{4})|\d{4}[-./]\d\d?[-./]\d\d?)\b`)
	numberPattern   = lazy.Regexp(`^[\pL\d][\pL\d_./-]*( [\p{Lu}\d_./-]+)*$`)
	partPattern     = lazy.Regexp(`^[\p{Lu}\d]{1,8}$`)
)

func isDrawingNumber(s string) bool {
	return len(s) >= 3 && len(s) <= 60 && strings.ContainsAny(s, "0123456789") && numberPattern().MatchString(s) && !datePattern().MatchString(s)
}

// readNumbers sets the sheet's revision and drawing number. A second drawing number, such as a vendor's, is its alias.
// So is a number without a caption: flags may name it, but it is too unsure to make one file a revision of another.
func (v *view) readNumbers() {
	s := v.Sheet
	for _, c := range v.captions {
		switch {
		case v.across(c) < 0.4:
		case c.caption == revision && s.Revision == "":
			s.Revision, _ = v.valueOf(c, revisionPattern().MatchString)
		case c.caption == drawingNumber && s.Alias == "":
			value, t := v.valueOf(c, func(s string) bool { return isDrawingNumber(s) || partPattern().MatchString(s) })
			if t == nil {
				continue
			}
			if value = v.withFurtherParts(value, t); !isDrawingNumber(value) {
				continue
			}
			if t.InFrame = true; s.Drawing == "" {
				s.Drawing = value
			} else if value != s.Drawing {
				s.Alias = value
			}
		}
	}
	if s.Drawing == "" {
		s.Alias = v.uncaptionedNumber()
	}
}

// withFurtherParts joins a number that is split over cells: "AB", "ME", "0152" give "AB-ME-0152". It stops at a cell that
// has another caption, such as the revision's.
func (v *view) withFurtherParts(value string, first *text) string {
	if !partPattern().MatchString(value) {
		return value
	}
	for _, t := range v.after(first, 6) {
		if t.Text == "-" {
			continue
		}
		captioned := slices.ContainsFunc(v.captions, func(c *text) bool {
			above := geom.Box{Min: geom.Pt(t.box.Min.X, t.box.Min.Y-2*t.box.Height()), Max: t.box.Max}
			return c.caption != drawingNumber && label.Gap(c.box, above).Len() < 1
		})
		if captioned || t.Style() != first.Style() || !partPattern().MatchString(t.Text) {
			break
		}
		value += "-" + t.Text
	}
	return value
}

// uncaptionedNumber returns the largest text in the bottom right corner that looks like a long drawing number.
func (v *view) uncaptionedNumber() (number string) {
	size := 0.0
	for _, t := range v.texts {
		if len(v.captions) == 0 || v.across(t) < 0.7 || v.down(t) < 0.88 || t.box.Height() <= size || t.caption != notCaption {
			continue
		}
		if s := v.withFurtherParts(t.Text, t); len(s) >= 8 && strings.Count(s, "-") >= 2 && !strings.Contains(s, " ") && isDrawingNumber(s) {
			number, size = s, t.box.Height()
		}
	}
	return number
}
