package frame

import (
	"cmp"
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/sorting"
)

// field is a place in a title block that may hold the sheet's name.
type field struct {
	*text
	following   []*text // the labels after it, up to its total
	slot        slot
	name, total string // "7 / 12" has both
}

var (
	// namePattern matches "7", "51.a", "E-101", "=A+B/3" and "7 of 12".
	namePattern = lazy.Regexp(`^((?:[=+&][^/]*/)?(?:\pL{1,2}-?)?\d{1,5}\pL?(?:\.[\pL\d]{1,3}){0,2})` +
		`(?: ?(?i:/|of|von|van|de|sur|di|av|af|ze?|из):? ?(\d*)| .*|)$`)

	// bookmarkPattern matches "=GA/4 General Arrangement".
	bookmarkPattern = lazy.Regexp(`^((?:[=+&#][^/]*)?)/(\S*\d\S*)(?: (.*))?$`)
	prefixPattern   = lazy.Regexp(`^(==|=|\+\+|\+|&) ?([^/]*)$`)
)

func isName(s string) bool {
	m := namePattern().FindStringSubmatch(s)
	return m != nil && !datePattern().MatchString(s)
}

func (v *view) newField(value string, t *text, at slot) field {
	f := field{text: t, slot: at, name: namePattern().FindStringSubmatch(value)[1]}
	for _, next := range v.after(t, 8) {
		value += " " + next.Text
		f.following = append(f.following, next)
		if m := namePattern().FindStringSubmatch(value); m == nil || m[2] != "" {
			break
		}
	}
	if m := namePattern().FindStringSubmatch(value); m != nil {
		f.total = m[2]
	}
	return f
}

func (v *view) captionedFields() (fields []field) {
	for _, c := range v.captions {
		if c.caption != sheetNumber {
			continue
		}
		if value, t := v.valueOf(c, isName); t != nil {
			// KiCad calls its sheet number "Id", which is a name only with its total.
			if f := v.newField(value, t, slotAt(c.box.Min)); f.total != "" || !strings.HasPrefix(strings.ToLower(c.Text), "id") {
				fields = append(fields, f)
			}
		}
	}
	return fields
}

// cornerFields returns what looks like a name in the bottom right corner, for title blocks in a language that is not known.
func (v *view) cornerFields() (fields []field) {
	for _, t := range v.texts {
		if v.across(t) < 0.75 || v.down(t) < 0.9 || t.InFrame {
			continue
		}
		value := t.Text
		if _, rest, ok := strings.Cut(value, ":"); ok {
			value = strings.TrimSpace(rest)
		}
		if !isName(value) || t.caption != notCaption {
			continue
		}
		if cell := v.cellOf(t); cell.Height() < 5*t.box.Height() && cell.Width() < v.extent.Width()/4 {
			fields = append(fields, v.newField(value, t, slotAt(cell.Min)))
		}
	}
	return fields
}

// readNames sets the sheets' numbers.
func readNames(views []*view) {
	if !chooseFields(views, (*view).captionedFields, false) {
		chooseFields(views, (*view).cornerFields, true)
	}
	prefixes := readPrefixes(views)
	for i, v := range views {
		name := ""
		if v.name != nil {
			if name = v.name.name; prefixes[i] != "" && !strings.Contains(name, "/") {
				name = prefixes[i] + "/" + name
			}
			v.name.InFrame = true
			for _, t := range v.name.following {
				t.InFrame = t.InFrame || v.name.total != ""
			}
		}
		if marked, _ := v.bookmark(); marked != "" {
			name = marked
		}
		v.Sheet.Number, v.Printed.Named = cmp.Or(name, v.Sheet.Number), name != ""
	}
	nameByDrawing(views)
}

// chooseFields gives each page the best of its fields, and reports whether any has one. A field that is the same on all
// pages, such as their total, comes last. One with a total comes after one without: it is then a running count. With
// mustRise, a field counts only if its value rises from most pages to the next.
func chooseFields(views []*view, fieldsOf func(*view) []field, mustRise bool) (found bool) {
	type history struct {
		last           string
		changes, rises int
	}
	slots, fields, pages := map[slot]history{}, make([][]field, len(views)), map[string]int{}
	for i, v := range views {
		fields[i] = fieldsOf(v)
		for _, f := range fields[i] {
			pages[f.name]++
			h := slots[f.slot]
			if h.last != "" && h.last != f.name {
				h.changes++
				h.rises += max(sorting.Natural(f.name, h.last), 0)
			}
			h.last = f.name
			slots[f.slot] = h
		}
	}
	rank := func(f field) int {
		rank := min(len(f.total), 1)
		if slots[f.slot].changes == 0 {
			rank += 2 * pages[f.name] // a page with a frame of its own shares no slot with the others
		}
		return rank
	}
	compare := func(a, b field) int {
		if rank(a) == rank(b) && slots[a.slot].changes == 0 {
			return sorting.Natural(a.name, b.name) // on a page by itself, the greater is the total
		}
		return cmp.Compare(rank(a), rank(b))
	}
	for i, v := range views {
		if mustRise {
			fields[i] = slices.DeleteFunc(fields[i], func(f field) bool { return 2*slots[f.slot].rises < max(len(views), 4) })
		}
		if len(fields[i]) > 0 {
			v.name, found = new(slices.MinFunc(fields[i], compare)), true
		}
	}
	return found
}

// readPrefixes returns each page's plant, location and kind of document, such as "=NM+MOV". Each stands in a cell near
// the sheet's number. A sign counts if the page has both "=" and "+", or if most pages have it at that place.
func readPrefixes(views []*view) []string {
	signs, pages := make([]map[string]*text, len(views)), map[slot]int{}
	for i, v := range views {
		signs[i] = v.signs()
		for _, t := range signs[i] {
			pages[slotAt(t.box.Min)]++
		}
	}
	prefixes := make([]string, len(views))
	for i, v := range views {
		for _, sign := range []string{"==", "=", "++", "+", "&"} {
			t := signs[i][sign]
			if t == nil || (signs[i]["="] == nil || signs[i]["+"] == nil) && pages[slotAt(t.box.Min)] <= max(len(views)/2, 1) {
				continue
			}
			value := strings.TrimSpace(t.Text[len(sign):])
			if next := v.after(t, 5); value == "" && len(next) > 0 && next[0].caption == notCaption && !next[0].InFrame && next[0] != v.name.text &&
				!strings.ContainsAny(next[0].Text[:1], "=+&") {
				value, next[0].InFrame = next[0].Text, true
			}
			if t.InFrame = true; value != "" && !strings.Contains(prefixes[i], sign+value) {
				prefixes[i] += sign + value
			}
		}
	}
	return prefixes
}

// signs returns, for each sign, the text that starts with it and is nearest to the sheet's number.
func (v *view) signs() map[string]*text {
	found := map[string]*text{}
	if v.name == nil {
		return found
	}
	distance := func(t *text) float64 { return label.Gap(t.box, v.name.box).Len() }
	for _, t := range v.texts {
		if gap := label.Gap(t.box, v.name.box); gap.X > v.extent.Width()/3 || gap.Y > v.extent.Height()/14 {
			continue
		}
		m := prefixPattern().FindStringSubmatch(t.Text)
		if m == nil || found[m[1]] != nil && distance(found[m[1]]) < distance(t) {
			continue
		}
		// A supply such as "+24V" has no cell around it.
		if m[2] == "" || len(v.rules) == 0 || v.cellOf(t).Height() < 5*t.box.Height() {
			found[m[1]] = t
		}
	}
	return found
}

// bookmark returns the name and the title that the outline gives the page. The name must be printed on the page too, if
// any is: further entries, such as "=GA/4.2", name places on it.
func (v *view) bookmark() (name, title string) {
	for _, b := range v.Bookmarks {
		m := bookmarkPattern().FindStringSubmatch(strings.TrimSpace(b))
		if m == nil || v.name != nil && m[3] == "" && !strings.HasSuffix("/"+v.name.name, "/"+m[2]) {
			continue
		}
		return strings.TrimPrefix(m[1]+"/"+m[2], "/"), m[3]
	}
	return "", ""
}

// nameByDrawing names a page after its drawing if the drawing has no other page, as is usual for P&IDs.
func nameByDrawing(views []*view) {
	pages := map[string]int{}
	for _, v := range views {
		pages[v.Sheet.Drawing]++
	}
	for _, v := range views {
		s := v.Sheet
		onlySheet := v.name != nil && strings.TrimLeft(s.Number, "0") == "1" && strings.TrimLeft(v.name.total, "0") == "1"
		if s.Drawing != "" && pages[s.Drawing] == 1 && (!v.Printed.Named || onlySheet) {
			s.Number = s.Drawing
		}
	}
}
