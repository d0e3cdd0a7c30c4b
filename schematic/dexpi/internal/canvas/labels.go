package canvas

import (
	"strings"
	"unicode"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/draw"
	"offpage/schematic/dexpi/internal/plant"
)

// offeredLabel is a label from a profile, for an item that also has texts in the file.
type offeredLabel struct {
	item *plant.Item
	text draw.Text
	line int
}

// OfferLabel records a label that [Canvas.DrawOfferedLabels] draws unless a text of the item's own takes its place.
func (m *Canvas) OfferLabel(it *plant.Item, text draw.Text, line int) {
	if text.Value != "" && it.Owner() != nil && m.Spend(len(text.Value)+textCost, line) {
		m.offered = append(m.offered, offeredLabel{it.Owner(), text, line})
	}
}

// DrawOfferedLabels draws the labels that the file's own texts do not replace. A text replaces a label if it is near and
// starts with the same words, or if it lies where the label would. But a note does not replace the item's name, wherever it
// lies, and nor does a table of the item's data at the edge of the sheet.
func (m *Canvas) DrawOfferedLabels() {
	own := map[*plant.Item][]*schematic.Text{}
	for i := 0; i < len(m.Graphics) && len(m.offered) > 0; i++ {
		g := m.Graphics[i]
		for j := 0; g.IsLabel && g.Use.Symbol.Name == "" && j < len(g.Use.Symbol.Items); j++ {
			if text, ok := g.Use.Symbol.Items[j].(*schematic.Text); ok && len(own[g.Item]) < plant.MaxCandidates {
				own[g.Item] = append(own[g.Item], text)
			}
		}
	}
	for _, label := range m.offered {
		if texts := own[label.item]; m.Spend(len(texts)*textCost, label.line) && !label.isReplacedBy(texts) {
			m.DrawText(label.item, label.text, label.line)
		}
	}
}

func (label offeredLabel) isReplacedBy(texts []*schematic.Text) bool {
	wanted, box := strings.Join(wordsOf(label.text.Value), ""), label.text.Bounds()
	isName := wanted == strings.Join(wordsOf(label.item.Name()), "") || label.text.Value == label.item.Value("ObjectDisplayName")
	for i, text := range texts {
		cell := text.Cell().Transform(text.Matrix)
		isNear, covers := draw.Gap(cell, box.Union(label.item.Body)) <= labelReach, !cell.Grow(-text.Size/4).Intersect(box).Empty()
		if isNear && startsWithWords(texts[i:], wanted) || covers && !isName {
			return true
		}
	}
	return false
}

// startsWithWords reports whether the first words of the lines, written together, are the wanted letters and digits. So
// the two lines "FIC" and "101 feed" start with "FIC101".
func startsWithWords(lines []*schematic.Text, wanted string) bool {
	for _, line := range lines {
		for _, word := range wordsOf(plant.TruncateName(line.Value)) {
			var ok bool
			if wanted, ok = strings.CutPrefix(wanted, word); !ok || wanted == "" {
				return ok
			}
		}
	}
	return false
}

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}
