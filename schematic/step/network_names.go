package step

import (
	"slices"
	"strings"
	"unicode"

	"offpage/schematic"
)

// meaning is what the names of a thing's classes or symbol say about it.
type meaning struct {
	role    schematic.Role
	trait   trait
	chamber string         // as in "shell side nozzle"
	flow    schematic.Flow // of a port, seen from its owner: an inlet has FlowIn
}

// trait is something about an element that its role does not say.
type trait uint8

const (
	noTrait   trait = iota
	plainLine       // a pipe or a wire, depending on what it joins
	junction        // a tee or a terminal, depending on what it joins
	pipeline        // a whole piping system, if it has parts
	driver          // turns other equipment; a device if it has wires
	flowArrow
	stopValve // its name says that it is there to isolate, and not only how it is built
)

func (m meaning) known() bool { return m.role != "" || m.trait != noTrait }

// nouns gives the meaning of the words in which a name ends. They are those of ISO 15926-4, of the DEXPI classes and of
// everyday use.
var nouns = nounTable(map[meaning]string{
	{role: schematic.RoleEquipment}: "equipment, equipment item, pump, compressor, blower, fan, turbine, exchanger, cooler, heater, preheater, " +
		"condenser, reboiler, evaporator, vaporizer, chiller, boiler, furnace, vessel, tank, drum, column, tower, reactor, separator, scrubber, " +
		"absorber, silo, hopper, filter, centrifuge, dryer, mixer, mill, ejector, cyclone",
	{role: schematic.RoleEquipment, trait: driver}: "motor, engine, agitator, gearbox",
	{role: schematic.RoleNozzle}:                   "nozzle, port, inlet, outlet, suction, discharge",
	{role: schematic.RolePipe}:                     "pipe, piping, hose, duct, pipe segment, piping segment, piping network segment, pipe run, process line, utility line",
	{role: schematic.RolePipe, trait: pipeline}:    "pipeline, pipe line, piping line, piping system, piping network system, piping network",
	{trait: plainLine}:                             "line, route, line segment, connection",
	{role: schematic.RoleFitting}: "fitting, piping component, tee, elbow, bend, reducer, expander, flange, blind, spacer, cap, plug, coupling, union, " +
		"strainer, orifice, orifice plate, flow nozzle, flow element, venturi, trap, flame arrester, flame arrestor, sight glass, silencer, " +
		"expansion joint, compensator, funnel",
	{trait: junction}:                 "junction, connection point, branch point",
	{role: schematic.RoleValve}:       "valve, cock",
	{role: schematic.RoleReliefValve}: "rupture disc, rupture disk, bursting disc",
	{role: schematic.RoleInstrument}: "instrument, instrumentation function, transmitter, sensor, indicator, gauge, meter, flowmeter, thermometer, " +
		"analyser, analyzer, controller, recorder, alarm, actuator, positioner, interlock, control function, control system function, " +
		"pressure switch, level switch, flow switch, temperature switch, limit switch, hand switch",
	{role: schematic.RoleSignal}: "signal, signal line, signal connection, instrument line, instrument connection, impulse line, measuring line, " +
		"control line, pneumatic line, capillary, data link, software link, signal conveying function, signal line function, measuring line function",
	{role: schematic.RoleDevice}: "electrical device, electric device, electrical component, relay, contactor, contact, relay coil, contactor coil, " +
		"breaker, fuse, switch, disconnector, button, pushbutton, lamp, transformer, resistor, capacitor, diode, battery, power supply, " +
		"terminal strip, terminal block",
	{role: schematic.RoleTerminal}: "terminal, pin, busbar, bus bar, splice",
	{role: schematic.RoleWire}:     "wire, conductor, cable, cable core, power line, electrical line, electrical connection",
	{trait: flowArrow}:             "flow arrow, flow direction, flow direction arrow, direction arrow, direction of flow",
})

const longestNoun = 3 // in words

func nounTable(lists map[meaning]string) map[string]meaning {
	table := map[string]meaning{}
	for m, list := range lists {
		for noun := range strings.SplitSeq(list, ", ") {
			table[noun] = m
		}
	}
	return table
}

// valveKinds lists the words that tell a valve's kind. The first entry that fits wins, so a "globe control valve" is a
// control valve, and a "three-way ball valve", which always leaves a way open, does not isolate.
var valveKinds = []struct {
	meaning
	words []string
}{
	{meaning{role: schematic.RoleReliefValve}, []string{"relief", "safety valve", "breather", "vacuum valve"}},
	{meaning{role: schematic.RoleCheckValve}, []string{"check", "non return", "nonreturn", "one way", "foot"}},
	{meaning{role: schematic.RoleControlValve}, []string{"control", "regulating", "regulator", "reducing", "throttle", "throttling"}},
	{meaning{role: schematic.RoleValve, trait: junction}, []string{"three way", "3 way", "four way", "4 way", "multi port", "multiport", "diverter", "mixing"}},
	{meaning{role: schematic.RoleIsolatingValve, trait: stopValve}, []string{"isolating", "isolation", "block", "shut off", "shutoff", "shutdown", "stop", "on off"}},
	{meaning{role: schematic.RoleIsolatingValve}, []string{"gate", "ball", "globe", "butterfly", "plug", "needle", "diaphragm", "pinch", "hand", "manual"}},
}

// chambers lists the words that name a space inside equipment.
var chambers = []struct {
	name  string
	words []string
}{
	{"shell", []string{"shell", "shellside"}},
	{"tubes", []string{"tube", "tubes", "tubeside", "channel"}},
	{"jacket", []string{"jacket"}},
	{"coil", []string{"coil"}},
	{"hot side", []string{"hot side"}},
	{"cold side", []string{"cold side"}},
	{"primary side", []string{"primary side"}},
	{"secondary side", []string{"secondary side"}},
}

// phrase is a name as words in lower case.
type phrase []string

// phraseOf splits a name into words. "GateValve", "GATE_VALVE" and "gate-valve" all give "gate" and "valve".
func phraseOf(name string) phrase {
	const maxLength = 200
	var spaced strings.Builder
	previous := ' '
	for _, r := range name[:min(len(name), maxLength)] {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func (p phrase) hasAny(words ...string) bool {
	text := " " + strings.Join(p, " ") + " "
	return slices.ContainsFunc(words, func(w string) bool { return strings.Contains(text, " "+w+" ") })
}

// noun returns the meaning of the noun in which the phrase ends, so a "pump discharge line" is a line and a "valve
// actuator" is no valve. It passes over what follows the noun in "valve symbol", "valve DN50" and "pump A".
func (p phrase) noun() meaning {
	for ; len(p) > 0; p = p[:len(p)-1] {
		for n := min(len(p), longestNoun); n > 0; n-- {
			if m, ok := nouns[strings.Join(p[len(p)-n:], " ")]; ok {
				return m
			}
		}
		if last := p[len(p)-1]; len(last) > 2 && last != "symbol" && last != "class" && !hasDigit(last) {
			break
		}
	}
	return meaning{}
}

func hasDigit(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }

// nounOf returns the meaning of a name's main noun. That is "valve" in "valve, gate" and in "valve with actuator".
func nounOf(name string) meaning {
	if end := strings.IndexAny(name, ",;("); end >= 0 {
		name = name[:end]
	}
	p := phraseOf(name)
	if end := slices.IndexFunc(p, func(w string) bool { return w == "with" || w == "for" || w == "to" || w == "from" }); end >= 0 {
		p = p[:end]
	}
	return p.noun()
}

// meaningOfNames returns the meaning of the first name that has one. The kind of a valve comes from all names that are
// those of valves.
func meaningOfNames(names []string) meaning {
	var found meaning
	var valveWords phrase
	for _, name := range names {
		m := nounOf(name)
		// "Piping component" is the superclass of valves too, and "line" says less than "signal line".
		if !found.known() || found.role == schematic.RoleFitting && m.role == schematic.RoleValve || found.role == "" && m.role != "" && found.trait != flowArrow {
			found = m
		}
		if m.role == schematic.RoleValve {
			valveWords = append(append(valveWords, phraseOf(name)...), ",")
		}
	}
	if found.role == schematic.RoleValve {
		for _, kind := range valveKinds {
			if valveWords.hasAny(kind.words...) {
				return kind.meaning
			}
		}
	}
	return found
}

// withPortWords adds the chamber and the flow that the names give, as in "shell inlet". Names that give two chambers, as
// "shell and tube exchanger" does, give none, and so for the flow.
func (m meaning) withPortWords(names ...string) meaning {
	var words phrase
	for _, name := range names {
		words = append(append(words, phraseOf(name)...), ",")
	}
	var found []string
	for _, c := range chambers {
		if words.hasAny(c.words...) {
			found = append(found, c.name)
		}
	}
	if len(found) == 1 {
		m.chamber = found[0]
	}
	switch in, out := words.hasAny("inlet", "suction"), words.hasAny("outlet", "discharge"); {
	case in && !out:
		m.flow = schematic.FlowIn
	case out && !in:
		m.flow = schematic.FlowOut
	}
	return m
}
