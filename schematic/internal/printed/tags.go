package printed

import (
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/slice"
)

// The forms of a tag. The group is the device; a pin may follow it.
var (
	// After the hyphen of IEC 81346: "21K1", "X2A", "K1-S2", "Pump1".
	hyphenTag = lazy.Regexp(`^(\d{0,4}\pL{1,6}\d{1,4}\pL?(?:\.\d+)*(?:-\pL{1,3}\d+)*)(?::\S+)?$`)

	// With the number of its sheet first: "6KE1".
	sheetTag = lazy.Regexp(`^((\d{1,3})[A-Z]{1,4}\d{1,3})(?::\S+)?$`)

	// On a circuit board: "R12", "U2B". The pins of a chip are named alike.
	boardTag = lazy.Regexp(`^((?:[RCLDUQJYFKTXS]|IC|JP|FB|SW|TP|LED|CN|RN)\d{1,4})[A-H]?$`)
	pinName  = lazy.Regexp(`^[A-Z]{1,3}\d{1,4}[A-H]?$`)

	// In a plant: "PA104", "P-101A", "10-FV-2001". Sizes and standards are written alike.
	plantTag = lazy.Regexp(`^((?:\d{1,4}-)?[A-Z]{1,4}(?:\d{3,5}|-\d{1,5})[A-Z]?)$`)
	notATag  = lazy.Regexp(`^(DN|PN|ISO|DIN|EN|IEC|IP|RS|AWG|RAL|NPS|SCH|ANSI|AC|DC|CL|SS)-?\d`)
)

// isTag reports whether a text is written as the tag of a device, in a way that little else is.
func isTag(t *text) bool {
	if !strings.ContainsAny(t.name, "0123456789") {
		return false
	}
	if t.name != t.Text && strings.Contains(t.Text, "-"+t.name) {
		return hyphenTag().MatchString(t.name)
	}
	return sheetTag().MatchString(t.name) && !supplyName().MatchString(t.name)
}

// supplyName matches "24V1" and "3V3".
var supplyName = lazy.Regexp(`^\d+V(DC|AC)?\d+$`)

// Tag is a place where the tag of a device is printed.
type Tag struct {
	label.Word
	Sheet *model.Sheet
	Name  string // as printed, without a pin: "-21K1"
	Full  string // with the prefixes of its page, so that it is the same at all the device's places: "=NM+MC-21K1"
}

// Tags returns the tags on the sheets of a file. A tag with a hyphen always counts. The forms without one have
// look-alikes, so each counts only in a file that is seen to use it.
func Tags(sheets []*model.Sheet) []Tag {
	known := map[string]bool{}
	for _, s := range sheets {
		parseSheetName(s.Number).addPrefixesTo(known)
	}
	var hyphened, numbered, plant []Tag
	onOwnSheet := map[string]bool{}
	board, lookAlikes := map[label.Style][]Tag{}, map[label.Style]int{}
	var styles []label.Style
	for _, s := range sheets {
		page := parseSheetName(s.Number)
		for _, l := range model.Printed(s).Labels {
			w := l.Words[0]
			if l.InFrame || len(l.Words) > 3 || !strings.ContainsAny(w.Text, "0123456789") {
				continue
			}
			if own, name := splitName(w.Text, known); name != w.Text {
				if m := hyphenTag().FindStringSubmatch(name); m != nil && !supplyName().MatchString(m[1]) {
					printed := w.Text[:len(w.Text)-len(name)] + m[1]
					full := fullName(own, page.prefixes, m[1])
					if full == m[1] {
						full = printed
					}
					hyphened = append(hyphened, Tag{w, s, printed, full})
				}
				continue
			}
			if len(l.Words) > 1 {
				continue
			}
			if m := sheetTag().FindStringSubmatch(w.Text); m != nil && !supplyName().MatchString(m[1]) {
				numbered, onOwnSheet[m[1]] = append(numbered, Tag{w, s, m[1], m[1]}), onOwnSheet[m[1]] || m[2] == page.number
			}
			if plantTag().MatchString(w.Text) && !notATag().MatchString(w.Text) {
				plant = append(plant, Tag{w, s, w.Text, w.Text})
			}
			if m := boardTag().FindStringSubmatch(w.Text); m != nil {
				if board[l.Style()] = append(board[l.Style()], Tag{w, s, w.Text, m[1]}); len(board[l.Style()]) == 1 {
					styles = append(styles, l.Style())
				}
			} else if pinName().MatchString(w.Text) {
				lookAlikes[l.Style()]++
			}
		}
	}
	var plain []Tag
	for _, style := range styles {
		if tags := board[style]; hasPassives(tags) && len(tags) >= 5*lookAlikes[style] {
			plain = append(plain, tags...)
		}
	}
	if own := slice.Without(numbered, func(t Tag) bool { return !onOwnSheet[t.Full] }); len(own) >= 3 && 2*len(own) >= len(numbered) {
		plain = own
	}
	if len(plain) == 0 && len(plant) > len(hyphened) {
		plain = plant
	}
	return append(hyphened, plain...)
}

// hasPassives reports whether the tags are of a circuit board, which has many resistors and capacitors.
func hasPassives(tags []Tag) bool {
	letters := map[byte]int{}
	for _, t := range tags {
		letters[t.Full[0]]++
	}
	return letters['R'] >= 2 && letters['C'] >= 2 && 3*(letters['R']+letters['C']) >= len(tags)
}
