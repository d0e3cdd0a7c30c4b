package meaning

import (
	"slices"
	"sync"

	"offpage/internal/lazy"
)

// Traits is a set of things about an element that its role does not say.
type Traits uint64

// Has reports whether t has any of the traits.
func (t Traits) Has(traits Traits) bool { return t&traits != 0 }

// The traits. A noun gives the first five, and [traitWords] has the words that give the others.
const (
	PlainLine Traits = 1 << iota // a pipe or a wire, depending on what it joins
	Junction                     // a tee or a terminal, depending on what it joins
	Pipeline                     // a whole piping system, if it has parts
	Driver                       // turns other equipment; a device if it has wires
	FlowArrow

	ShutsOff // a valve that is built so that it can shut a pipe
	Isolates // a valve that is there to isolate
	Shutdown // a valve that an actuator only opens or shuts
	Plain    // a valve whose name says nothing of how it shuts
	Multiway
	relieves
	safety
	checks
	bleeds
	controls
	feeds
	hasBypass
	mentionsValve
	operatedValve // these two words are the whole name

	BlindEnd
	Spade
	Tee
	Funnel
	Vents
	Well
	Orifice
	Meter

	Exchanger
	Machine
	Motor
	Section // a part of equipment that has a space of its own
	Actuator
	Manual
	Arrow
	Contact
	BothWays // a pipe that has no one direction
	inlet
	outlet
)

var traitWords = map[Traits]string{
	ShutsOff: "gate, ball, globe, butterfly, plug, needle, diaphragm, pinch, knife, cock, monoflange, hand, manual",
	Isolates: "isolating, isolation, block, shut off, stop, stop cock",
	Plain:    "angle valve, straight way, shut off valve",
	Shutdown: "shut down, on off",
	Multiway: "three way, 3 way, four way, 4 way, multi way, multi port, three port, four port, diverter, diverting, change over, mixing, selector, " +
		"five way, 5 way, 3 port, 4 port, l port, t port, x port",
	relieves: "relief, safety valve, breather, vacuum valve, vacuum breaker, rupture, bursting",
	safety:   "safety",
	checks:   "check, non return, one way, back flow, foot",
	controls: "control, controlled, regulating, regulation, regulator, reducing, reducer, reduction, choke, throttle, throttling, float valve",
	bleeds:   "bleed",
	feeds:    "rotary",

	hasBypass:     "with bypass, with by pass, integral bypass, internal bypass",
	mentionsValve: "valve, regulator",

	BlindEnd: "blind flange, blank flange, cap, plug",
	Spade:    "blind, spade, spectacle, blank",
	Tee:      "tee",
	Funnel:   "funnel, tundish, open drain, gully, drain box",
	Vents:    "vent, air release, air trap, air eliminator, drainer, bird screen",
	Well:     "thermo well, sensor well, level well",
	Orifice:  "orifice",
	Meter: "meter, flow meter, rotameter, manometer, thermometer, measuring, primary element, flow element, flow nozzle, venturi, " +
		"detector, indicator, transmitter, sensor",

	Exchanger: "exchanger, heat exchanger, cooler, heater, preheater, condenser, reboiler, evaporator, chiller, jacketed",
	Machine:   "pump, compressor",
	Motor:     "motor, engine",
	Section:   "chamber, section, boot",
	Actuator:  "actuator, diaphragm, membrane, piston, solenoid, motor, motorised, motorized, positioner",
	Manual:    "manual, manually, hand wheel, lever, no actuator",
	BothWays:  "dual flow, bi directional, no flow",
	Arrow:     "arrow",
	Contact:   "contact, kontakt, контакт",
	inlet:     "inlet, suction",
	outlet:    "outlet, discharge",
}

var traitTerms = sync.OnceValue(func() termTable[Traits] {
	table := termTable[Traits]{}
	for trait, words := range traitWords {
		table.add(words, trait)
	}
	return table
})

func (p phrase) traits() Traits {
	found := traitTerms().find(p)
	if slices.Equal(p, phrase{"operated", "valve"}) {
		found |= operatedValve
	}
	return found
}

// IsActuator reports whether a name is that of something that moves a valve by power, and not by hand.
func IsActuator(name string) bool { return TraitsOf(name)&(Actuator|Manual) == Actuator }

var (
	nonIsolatingTag = lazy.Regexp(`(^|[^A-Za-z])(([FLPT]|PD)C?V|[AH]?CV|[PT]SV|(N|PV?|T)?RV)[-_ ]?\d`)
	shutdownTag     = lazy.Regexp(`(^|[^A-Za-z])(ESD?|SD)V([-_ ]?\d|$)`)
)

// IsNonIsolatingTag reports whether a tag is a usual one for a control, safety or check valve, such as "FV-101" or "20PSV0002".
func IsNonIsolatingTag(tag string) bool { return nonIsolatingTag().MatchString(tag) }

// IsShutdownTag reports whether a tag, or its letters alone, are those of an emergency shutdown valve, such as "ESDV-101".
func IsShutdownTag(tag string) bool { return shutdownTag().MatchString(tag) }
