package meaning

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"offpage/schematic/internal/model"
)

// nounLists gives the meaning of the words in which a name ends. They are those of ISO 15926-4, of the DEXPI classes and of
// everyday use.
var nounLists = map[Meaning]string{
	{Role: model.RoleEquipment}: "equipment, equipment item, pump, compressor, blower, fan, turbine, exchanger, cooler, heater, preheater, " +
		"condenser, reboiler, evaporator, vaporizer, chiller, boiler, furnace, vessel, tank, drum, column, tower, reactor, separator, scrubber, " +
		"absorber, silo, hopper, filter, centrifuge, dryer, mixer, mill, ejector, cyclone",
	{Role: model.RoleEquipment, Traits: Driver}: "motor, engine, agitator, gearbox",
	{Role: model.RoleNozzle}:                    "nozzle, port, inlet, outlet, suction, discharge",
	{Role: model.RolePipe}:                      "pipe, piping, hose, duct, pipe segment, piping segment, piping network segment, pipe run, process line, utility line",
	{Role: model.RolePipe, Traits: Pipeline}:    "pipeline, pipe line, piping line, piping system, piping network system, piping network",
	{Traits: PlainLine}:                         "line, route, line segment, connection",
	{Role: model.RoleFitting}: "fitting, piping component, tee, elbow, bend, reducer, expander, flange, blind, spacer, cap, plug, coupling, union, " +
		"strainer, orifice, orifice plate, flow nozzle, flow element, venturi, trap, arrester, arrestor, flame barrier, detonation barrier, flame screen, liquid seal, water seal, spade, sight glass, silencer, " +
		"expansion joint, compensator, funnel",
	{Traits: Junction}:      "junction, connection point, branch point",
	{Role: model.RoleValve}: "valve, cock, stopcock, regulator, monoflange",
	{Role: model.RoleReliefValve}: "rupture disc, rupture disk, bursting disc, bursting disk, vacuum breaker, safety valve or fitting, " +
		"relieving overpressure, relieving vacuum, relieving vacuum and overpressure",
	// The steps of DEXPI's process model are named for what they do.
	{Role: model.RoleIsolatingValve}: "shutting off flow",
	{Role: model.RoleCheckValve}:     "preventing backflow",
	{Role: model.RoleControlValve}:   "regulating flow",
	{Role: model.RoleInstrument}: "instrument, instrumentation function, transmitter, sensor, indicator, gauge, meter, flowmeter, thermometer, " +
		"analyser, analyzer, controller, recorder, alarm, actuator, positioner, interlock, control function, control system function, " +
		"pressure switch, level switch, flow switch, temperature switch, limit switch, hand switch",
	{Role: model.RoleSignal}: "signal, signal line, signal connection, instrument line, instrument connection, impulse line, measuring line, " +
		"control line, pneumatic line, capillary, data link, software link, signal conveying function, signal line function, measuring line function",
	{Role: model.RoleDevice}: "electrical device, electric device, electrical component, relay, contactor, contact, relay coil, contactor coil, " +
		"breaker, fuse, switch, disconnector, button, pushbutton, lamp, transformer, resistor, capacitor, diode, battery, power supply, " +
		"terminal strip, terminal block",
	{Role: model.RoleTerminal}: "terminal, pin, busbar, bus bar, splice",
	{Role: model.RoleWire}:     "wire, conductor, cable, cable core, power line, electrical line, electrical connection",
	{Traits: FlowArrow}:        "flow arrow, flow direction, flow direction arrow, direction arrow, direction of flow",
}

const longestTerm = 4 // in words; nouns are terms too

var nouns = sync.OnceValue(func() map[string]Meaning {
	table := map[string]Meaning{}
	for m, list := range nounLists {
		for noun := range strings.SplitSeq(list, ", ") {
			table[noun] = m
		}
	}
	return table
})

// phrase is a name as words in lower case.
type phrase []string

// gluedValve finds the word "valve" in names such as "Controlvalvesandregulators", from which SmartPlant has taken the spaces.
var gluedValve = strings.NewReplacer("valves", " valves ", "valve", " valve ")

// phraseOf splits a name into words. "GateValve", "GATE_VALVE", "gatevalve" and "gate-valve" all give "gate" and "valve".
// Of an address, only the last part counts.
func phraseOf(name string) phrase {
	const maxLength = 200
	if strings.Contains(name, "://") {
		name = name[strings.LastIndexAny(name, "/#")+1:]
	}
	var spaced strings.Builder
	previous := ' '
	for _, r := range name[:min(len(name), maxLength)] {
		if unicode.IsUpper(r) && unicode.IsLower(previous) || unicode.IsUpper(r) && unicode.IsDigit(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(gluedValve.Replace(spaced.String()), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// termTable has the bits that each term stands for, by every way in which the term may be written.
type termTable[T ~uint64] map[string]T

// add adds the terms in a list with commas. A term may be in the plural, and its words may be written as one: "non return"
// also finds "nonreturn".
func (t termTable[T]) add(terms string, bits T) {
	for term := range strings.SplitSeq(terms, ", ") {
		for _, form := range [...]string{term, strings.ReplaceAll(term, " ", "")} {
			t[form] |= bits
			t[form+"s"] |= bits
		}
	}
}

// find returns the bits of all the terms that stand anywhere in the phrase.
func (t termTable[T]) find(p phrase) (bits T) {
	for i := range p {
		for n := 1; n <= min(len(p)-i, longestTerm); n++ {
			bits |= t[strings.Join(p[i:i+n], " ")]
		}
	}
	return bits
}

// noun returns the meaning of the noun in which the phrase ends, so a "pump discharge line" is a line and a "valve
// actuator" is no valve. It passes over what follows the noun in "valve symbol", "valve DN50" and "pump A".
func (p phrase) noun() Meaning {
	for ; len(p) > 0; p = p[:len(p)-1] {
		for n := min(len(p), longestTerm); n > 0; n-- {
			if m, ok := nouns()[strings.Join(p[len(p)-n:], " ")]; ok {
				return m
			}
		}
		if last := p[len(p)-1]; len(last) > 2 && last != "symbol" && last != "class" && !strings.ContainsFunc(last, unicode.IsDigit) {
			break
		}
	}
	return Meaning{}
}

// nounOf returns the meaning of a name's main noun. That is "valve" in "valve, gate" and in "valve with actuator".
func nounOf(name string) Meaning {
	if end := strings.IndexAny(name, ",;("); end >= 0 {
		name = name[:end]
	}
	p := phraseOf(name)
	if end := slices.IndexFunc(p, func(w string) bool { return w == "with" || w == "for" || w == "to" || w == "from" }); end >= 0 {
		p = p[:end]
	}
	return p.noun()
}
