package wording

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"offpage/internal/lazy"
)

// Attribute is a named value as a file has it. A name such as "Chamber 1: Material" is about a part of the element.
type Attribute struct{ Name, Value, Unit, Note string }

// Fact is an attribute in words, such as "Nominal diameter" and "DN 50".
type Fact struct {
	Part  string // the part of the element that it is about, such as "Chamber 1"; empty for the whole
	Label string
	Value string // with its unit
	Note  string

	rank int
}

// term is a label, with the names that files have for it, as [key] gives them.
type term struct {
	label string
	names string

	// fallbacks are the names that count only if the element has none of the others.
	fallbacks string

	enumerated bool // its values are written as one word, such as "FailClose"
}

// terms lists the labels in the order in which they are shown.
var terms = []term{
	{label: "Description", names: "description equipmentdescription dsequipmentapplicationdescription", fallbacks: "linedescription functionalobjectdescription dsgeneraldescription"},
	{label: "Type", names: "typename", enumerated: true},
	{label: "Fluid", names: "fluid fluidcode operfluidcode", fallbacks: "productcode medium"},
	{label: "Nominal diameter", names: "nominaldiameterrepresentation nominaldiametersrepresentation nominalsizend nominalsize nominaldiameter", fallbacks: "nominaldiameternumericalvaluerepresentation size"},
	{label: "Nominal diameter in", names: "nominaldiameterrepresentationin inletsize"},
	{label: "Nominal diameter out", names: "nominaldiameterrepresentationout outletsize"},
	{label: "Nominal pressure", names: "nominalpressurerepresentation nominalpressure", fallbacks: "nominalpressurenumericalvaluerepresentation"},
	{label: "Piping class", names: "pipingclass pipingclasscode pipingmaterialsclass pipespec", fallbacks: "spec specification"},
	{label: "Piping class in", names: "flowinpipingclasscode"},
	{label: "Piping class out", names: "flowoutpipingclasscode"},
	{label: "Design pressure", names: "designpressure"},
	{label: "Max. design pressure", names: "upperlimitdesignpressure maximumdesignpressure despressmax processdesignmaxpressure"},
	{label: "Min. design pressure", names: "lowerlimitdesignpressure minimumdesignpressure despressmin processdesignminpressure"},
	{label: "Design temperature", names: "designtemperature"},
	{label: "Max. design temperature", names: "upperlimitdesigntemperature maximumdesigntemperature destempmax processdesignmaxtemperature"},
	{label: "Min. design temperature", names: "lowerlimitdesigntemperature minimumdesigntemperature destempmin processdesignmintemperature"},
	{label: "Set pressure", names: "setpressure setpressurehigh", fallbacks: "spsetpressure"},
	{label: "Set point", names: "setpoint"},
	{label: "Low set pressure", names: "setpressurelow"},
	{label: "Material", names: "material materialofconstruction materialofconstructioncode materialofconstclass"},
	{label: "Normal position", names: "valveposition normalposition blindposition plugstate", enumerated: true},
	{label: "Lock", names: "lock locked locking lockmechanism lockingdevice lockstate lockstatus carseal"},
	{label: "Fail action", names: "failaction failureaction failmodehighfailureaction", fallbacks: "failactionrepresentation", enumerated: true},
	{label: "Number of ports", names: "numberofports", enumerated: true},
	{label: "Location", names: "location processinstrumentationfunctionlocation", enumerated: true},
	{label: "Function", names: "function chamberfunction", enumerated: true},
	{label: "Insulation", names: "insulation insulationtype insulpurpose"},
	{label: "Heat tracing", names: "heattracingtype", fallbacks: "heattracingtyperepresentation", enumerated: true},
	{label: "Slope", names: "slope", enumerated: true},
	{label: "Jacket", names: "jacketedpipe", enumerated: true},
	{label: "On hold", names: "onhold", enumerated: true},
	{label: "Drawing referred to", names: "referenceddrawingnumber"},
	{label: "Destination", names: "referenceddrawingdescriptor"},
}

var (
	// designWords and bookkeeping judge the names that no term has. A program's own records may have a unit too.
	designWords = lazy.Regexp(`design|nominal|operating|material|capacity|power|speed|voltage|weight|manufacturer|model$|numberof`)
	bookkeeping = lazy.Regexp(`^(link|field|check|3d|display|linewidth|processalternate)|` +
		`(id|uri|handle|break|standard|typerepresentation|designation|updatecount|quality)$|casetype|caseclass`)

	// noValue matches what programs write where nothing was entered, or where there is nothing to tell.
	noValue = lazy.Regexp(`^(|-999|[-?/ ]+|None|No value|Not specified|Not defined|Unspecified|NoHeatTracingSystem|NotOnHold|Un(sloped|jacketed)\w*)$`)

	closeWord    = lazy.Regexp(` close\b`)
	paddedNumber = lazy.Regexp(`^-?\d+\.\d*0$`)
)

// meaning is what an attribute's name says.
type meaning struct {
	part, label string
	ownLabel    string // the name in words, even if a term has it
	key         string
	rank        int // its term's index, or len(terms)
	fallback    bool
	design      bool
	bookkeeping bool
}

// key returns a name in lower case and with only its letters and digits.
func key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

var meanings = lazy.Memo(func(name string) meaning {
	m := meaning{rank: len(terms)}
	if i := strings.LastIndex(name, ": "); i > 0 {
		m.part, name = Words(name[:i]), name[i+2:]
	}
	m.key, m.label = key(name), Words(strings.TrimPrefix(name, "DS_")) // AVEVA's mark for a data sheet's value
	m.ownLabel = m.label
	m.design, m.bookkeeping = designWords().MatchString(m.key), bookkeeping().MatchString(m.key) || strings.Contains(name, "SP_")
	for i, t := range terms {
		if m.fallback = slices.Contains(strings.Fields(t.fallbacks), m.key); m.fallback || slices.Contains(strings.Fields(t.names), m.key) {
			m.label, m.rank = t.label, i
			break
		}
	}
	return m
})

// Facts returns all the attributes in words: first those of the whole element, then each part's.
func Facts(attributes []Attribute) []Fact {
	facts := make([]Fact, len(attributes))
	for i, a := range attributes {
		m := meanings(a.Name)
		facts[i] = Fact{m.part, m.label, withUnit(a.Value, a.Unit), a.Note, 0}
		if m.fallback {
			facts[i].Label = m.ownLabel
		}
	}
	return inOrder(facts)
}

// DesignData is like [Facts], but returns only what an engineer asks for, and each thing once.
func DesignData(attributes []Attribute) (facts []Fact) {
	type subject struct{ part, name string }
	names, values := make([]meaning, len(attributes)), map[subject]string{}
	for i, a := range attributes {
		if names[i] = meanings(a.Name); strings.HasSuffix(names[i].key, "typerepresentation") {
			values[subject{names[i].part, names[i].key}] = a.Value
		}
	}
	positions := map[subject]int{}
	for _, fallback := range [...]bool{false, true} {
		for i, a := range attributes {
			m := names[i]
			isWanted := m.rank < len(terms) || !m.bookkeeping && (m.design || a.Unit != "")
			if m.fallback != fallback || !isWanted || noValue().MatchString(a.Value) {
				continue
			}
			value := valueInWords(a, m)
			// A nominal size may come in two attributes, "DN" and "50".
			if stem, ok := strings.CutSuffix(m.key, "numericalvaluerepresentation"); ok {
				value = strings.TrimSpace(values[subject{m.part, stem + "typerepresentation"}] + " " + value)
			}
			if at, ok := positions[subject{m.part, m.label}]; !ok {
				positions[subject{m.part, m.label}] = len(facts)
				facts = append(facts, Fact{m.part, m.label, value, a.Note, m.rank})
			} else if !fallback {
				facts[at].Value = joinValues(facts[at].Value, value)
			}
		}
	}
	return inOrder(facts)
}

// inOrder sorts facts by their part, in the order in which the parts occur, and then by their rank.
func inOrder(facts []Fact) []Fact {
	parts := map[string]int{"": 0}
	for _, f := range facts {
		if _, ok := parts[f.Part]; !ok {
			parts[f.Part] = len(parts)
		}
	}
	slices.SortStableFunc(facts, func(a, b Fact) int { return cmp.Or(parts[a.Part]-parts[b.Part], a.rank-b.rank) })
	return facts
}

// joinValues joins two values of one thing. Programs often give a value twice, as "DN 80" and "80 mm". If the two
// differ, both are shown.
func joinValues(old, value string) string {
	const maxLength = 200
	switch {
	case len(old) > maxLength:
		return strings.TrimSuffix(old, " / …") + " / …"
	case !sameValue(old, value):
		return old + " / " + value
	case !strings.ContainsFunc(old, unicode.IsLetter) && !strings.Contains(old, " / "):
		return value
	}
	return old
}

var quantity = lazy.Regexp(`^(?:DN ?)?(-?[\d.]+)(?: mm)?$`)

func sameValue(a, b string) bool {
	a, b = quantity().ReplaceAllString(a, "$1"), quantity().ReplaceAllString(b, "$1")
	return a == b || strings.HasPrefix(a, b+" ") || strings.HasPrefix(b, a+" ") || slices.Contains(strings.Split(a, " / "), b)
}

func valueInWords(a Attribute, m meaning) string {
	if m.rank < len(terms) && terms[m.rank].enumerated && wordBoundary().MatchString(a.Value) {
		return closeWord().ReplaceAllString(Words(a.Value), " closed") // as in "FailClose"
	}
	if a.Unit != "" && paddedNumber().MatchString(a.Value) {
		a.Value = strings.TrimSuffix(strings.TrimRight(a.Value, "0"), ".")
	}
	return withUnit(a.Value, a.Unit)
}

func withUnit(value, unit string) string {
	if unit == "" || value == "" {
		return value
	}
	return value + " " + unit
}
