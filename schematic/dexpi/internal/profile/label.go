package profile

import (
	"cmp"
	"strings"

	"offpage/schematic/dexpi/internal/plant"
)

// failActions are the letters that drawings use. DEXPI's own model gives these literals none.
var failActions = map[string]string{"FailClose": "FC", "FailOpen": "FO", "FailRetainPosition": "FM"}

// alarms gives the signal whose value a label such as "HH=' & SignalConveyingFunction:<AlarmValue>" shows.
var alarms = map[string]string{"H=": "StatusHighPort", "HH=": "StatusHighHighPort", "L=": "StatusLowPort", "LL=": "StatusLowLowPort"}

// maxSought bounds the items that are searched for one field.
const maxSought = 32

// expand fills in the "<Name>" fields of a label template.
func (p *Profile) expand(m *plant.Model, template string, it *plant.Item, line int) string {
	if prefix, rest, joined := strings.Cut(template, "' & "); joined {
		class, fields, _ := strings.Cut(rest, ":")
		template, it = strings.TrimPrefix(prefix, "'")+fields, partOf(it, class, alarms[strings.TrimPrefix(prefix, "'")])
	}
	return plant.Expand(template, "<", ">", func(name string) string { return m.Field(p.field(it, name), line) })
}

func partOf(it *plant.Item, class, status string) *plant.Item {
	parts := it.Children()
	for _, part := range parts[:min(len(parts), maxSought)] {
		if part.Class == class && (status == "" || part.Value("PortStatus") == status) {
			return part
		}
	}
	return nil
}

func (p *Profile) field(it *plant.Item, name string) string {
	a := it.Attribute(name)
	if a.Value == "" && strings.HasSuffix(name, "IdentificationCode") {
		return structureCode(it, name)
	}
	if name == "FailAction" {
		return cmp.Or(it.Value("FailActionRepresentation"), failActions[a.Value], a.Value)
	}
	return cmp.Or(p.code(a.Value), plant.Show(a, ""))
}

// structureCode looks in the plant, system or area that the item, or one around it, belongs to.
func structureCode(it *plant.Item, name string) string {
	for ; it != nil; it = it.Parent {
		for _, related := range it.Related[:min(len(it.Related), maxSought)] {
			if code := related.Value(name); code != "" {
				return code
			}
		}
	}
	return ""
}
