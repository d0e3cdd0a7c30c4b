package profile

import (
	"cmp"
	"strings"

	"offpage/schematic/dexpi/internal/plant"
)

// failActions gives the letters that drawings show for a valve's fail action. DEXPI's own model has no abbreviations
// for them.
var failActions = map[string]string{"FailClose": "FC", "FailOpen": "FO", "FailRetainPosition": "FM"}

// alarmPortStatus gives, for the prefix of an alarm label, the PortStatus of the signal whose value the label shows.
var alarmPortStatus = map[string]string{"H=": "StatusHighPort", "HH=": "StatusHighHighPort", "L=": "StatusLowPort", "LL=": "StatusLowLowPort"}

// maxSearched limits how many parts or related items are searched for one field of a template.
const maxSearched = 32

// expandLabel fills in the "<Name>" fields of a label template with the item's attributes.
//
// A template can also ask for a part of the item. "HH=' & SignalConveyingFunction:<AlarmValue>" gives "HH=90" if the
// item has a SignalConveyingFunction for the high-high alarm whose AlarmValue is 90.
func (p *Profile) expandLabel(m *plant.Model, template string, it *plant.Item, line int) string {
	if prefix, rest, joined := strings.Cut(template, "' & "); joined {
		class, fields, _ := strings.Cut(rest, ":")
		template, it = strings.TrimPrefix(prefix, "'")+fields, findPart(it, class, alarmPortStatus[strings.TrimPrefix(prefix, "'")])
	}
	return plant.ExpandTemplate(template, "<", ">", func(name string) string { return m.SpendOnField(p.fieldValue(it, name), line) })
}

// findPart returns the item's first child of the class, or nil. A status other than "" must match the child's
// PortStatus.
func findPart(it *plant.Item, class, status string) *plant.Item {
	parts := it.Children
	for _, part := range parts[:min(len(parts), maxSearched)] {
		if part.Class == class && (status == "" || part.Value("PortStatus") == status) {
			return part
		}
	}
	return nil
}

// fieldValue returns the text for one field of a label template, abbreviated if the profile has an abbreviation for it.
func (p *Profile) fieldValue(it *plant.Item, name string) string {
	a := it.Attribute(name)
	if a.Value == "" && strings.HasSuffix(name, "IdentificationCode") {
		return plantStructureCode(it, name)
	}
	if name == "FailAction" {
		return cmp.Or(it.Value("FailActionRepresentation"), failActions[a.Value], a.Value)
	}
	return cmp.Or(p.abbreviation(a.Value), plant.FormatAttribute(a, ""))
}

// plantStructureCode returns the named attribute of the plant, system or area that the item or one of its ancestors
// belongs to.
func plantStructureCode(it *plant.Item, name string) string {
	for ; it != nil; it = it.Parent {
		for _, related := range it.Related[:min(len(it.Related), maxSearched)] {
			if code := related.Value(name); code != "" {
				return code
			}
		}
	}
	return ""
}
