package wording

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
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
	{label: "Set pressure", names: "setpressure setpressurehigh"},
	{label: "Low set pressure", names: "setpressurelow"},
	{label: "Material", names: "material materialofconstruction materialofconstructioncode materialofconstclass"},
	{label: "Normal position", names: "valveposition normalposition", enumerated: true},
	{label: "Fail action", names: "failaction failureaction failmodehighfailureaction", fallbacks: "failactionrepresentation", enumerated: true},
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
	designWords = regexp.MustCompile(`design|nominal|operating|material|capacity|power|speed|voltage|weight|manufacturer|model$|numberof`)
	bookkeeping = regexp.MustCompile(`^(sp|link|field|check|3d|linewidth|processdesign(case|m..quality)|processalternate)|` +
		`(id|uri|si|handle|break|standard|typerepresentation|designation)$|casetype|caseclass`)

	// noValue matches what programs write where nothing was entered, or where there is nothing to tell.
	noValue = regexp.MustCompile(`^(|-999|[-?/ ]+|None|No value|Not specified|Unspecified|NoHeatTracingSystem|NotOnHold|Un(sloped|jacketed)\w*)$`)

	paddedNumber = regexp.MustCompile(`^-?\d+\.\d*0$`)
)

// meaning is what an attribute's name says.
type meaning struct {
	part, label string
	key         string
	rank        int // its term's index, or len(terms)
	fallback    bool
	identifier  bool // it is written as in a schema, not as by a person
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

var meanings = newMemo(func(name string) meaning {
	m := meaning{rank: len(terms)}
	if i := strings.LastIndex(name, ": "); i > 0 {
		m.part, name = Words(name[:i]), name[i+2:]
	}
	m.key, m.identifier = key(name), !strings.Contains(name, " ") && wordBoundary.MatchString(name)
	m.label = Words(name)
	m.design, m.bookkeeping = designWords.MatchString(m.key), bookkeeping.MatchString(m.key) && !strings.HasPrefix(m.key, "spe")
	for i, t := range terms {
		if m.fallback = slices.Contains(strings.Fields(t.fallbacks), m.key); m.fallback || slices.Contains(strings.Fields(t.names), m.key) {
			m.label, m.rank = t.label, i
			break
		}
	}
	return m
})

// Facts returns the attributes that an engineer asks for, in words: first those of the whole element, then each part's.
//
// If people named the attributes, all are returned. If a schema did, the program's own records are among them,
// so only the design data is returned, and complete is false.
func Facts(attributes []Attribute) (facts []Fact, complete bool) {
	names := make([]meaning, len(attributes))
	complete = true
	for i, a := range attributes {
		names[i] = meanings.get(a.Name)
		complete = complete && !names[i].identifier
	}
	parts := []string{""}
	for _, fallback := range [...]bool{false, true} {
		for i, a := range attributes {
			m := names[i]
			switch {
			case complete && !fallback:
				facts = append(facts, Fact{m.part, labelAsWritten(m, a.Name), withUnit(a.Value, a.Unit), a.Note, 0})
			case complete || m.fallback != fallback || noValue.MatchString(a.Value):
				continue
			case m.rank < len(terms) || !m.bookkeeping && (m.design || a.Unit != ""):
				facts = addFact(facts, Fact{m.part, m.label, valueInWords(attributes, names, i), a.Note, m.rank}, fallback)
			}
			if !slices.Contains(parts, m.part) {
				parts = append(parts, m.part)
			}
		}
	}
	slices.SortStableFunc(facts, func(a, b Fact) int {
		return cmp.Or(slices.Index(parts, a.Part)-slices.Index(parts, b.Part), a.rank-b.rank)
	})
	return facts, complete
}

// labelAsWritten keeps a person's own name for an attribute, unless a term has it among its main names.
func labelAsWritten(m meaning, name string) string {
	if m.fallback && m.part == "" {
		return Words(name)
	}
	return m.label
}

// addFact adds a fact, or joins it to the one with the same label. Programs often give a value twice, as "DN 80" and
// "80 mm". If the two differ, both are shown.
func addFact(facts []Fact, f Fact, fallback bool) []Fact {
	i := slices.IndexFunc(facts, func(old Fact) bool { return old.Part == f.Part && old.Label == f.Label })
	if i < 0 {
		return append(facts, f)
	}
	switch old := &facts[i]; {
	case fallback:
	case !sameValue(old.Value, f.Value):
		old.Value += " / " + f.Value
	case !strings.ContainsFunc(old.Value, unicode.IsLetter):
		old.Value = f.Value
	}
	return facts
}

var quantity = regexp.MustCompile(`^(?:DN ?)?(-?[\d.]+)(?: mm)?$`)

func sameValue(a, b string) bool {
	a, b = quantity.ReplaceAllString(a, "$1"), quantity.ReplaceAllString(b, "$1")
	return strings.EqualFold(a, b) || strings.HasPrefix(a, b+" ") || strings.HasPrefix(b, a+" ") || slices.Contains(strings.Split(a, " / "), b)
}

// valueInWords returns the value of the attribute with an index.
func valueInWords(attributes []Attribute, names []meaning, i int) string {
	a, m := attributes[i], names[i]
	if m.rank < len(terms) && terms[m.rank].enumerated && wordBoundary.MatchString(a.Value) {
		return Words(a.Value)
	}
	// A nominal size may come in two attributes, "DN" and "50".
	if stem, ok := strings.CutSuffix(m.key, "numericalvaluerepresentation"); ok {
		if j := slices.IndexFunc(names, func(n meaning) bool { return n.part == m.part && n.key == stem+"typerepresentation" }); j >= 0 {
			return strings.TrimSpace(attributes[j].Value + " " + a.Value)
		}
	}
	if a.Unit != "" && paddedNumber.MatchString(a.Value) {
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
