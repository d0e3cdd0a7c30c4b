package draft

import (
	"strconv"
	"strings"

	"offpage/samples/internal/ap221"
)

// The pens of a P&ID.
var (
	Equipment   = Pen{Layer: "Equipment", Width: 0.5}
	Valves      = Pen{Layer: "Valves and fittings", Width: 0.3}
	Instruments = Pen{Layer: "Instruments", Width: 0.25, Colour: [3]uint8{140, 30, 30}}
	Notes       = Pen{Layer: "Notes", Width: 0.3}
	Flags       = Pen{Layer: "Connectors", Width: 0.3}
)

// The lines of a P&ID.
var (
	MainLine = LineType{Name: "Process line", Pen: Pen{Layer: "Process lines", Width: 0.6}, Piping: true}
	SideLine = LineType{Name: "Secondary line", Pen: Pen{Layer: "Process lines", Width: 0.3}, Piping: true}
	Utility  = LineType{Name: "Utility line", Pen: Pen{Layer: "Utility lines", Width: 0.35, Colour: [3]uint8{0, 80, 160}}, Piping: true}
	Impulse  = LineType{Name: "Instrument connection", Pen: Instruments}
	Signal   = LineType{Name: "Signal line", Pen: Pen{Layer: "Signals", Width: 0.25, Colour: Instruments.Colour}.Dashed()}
)

// NewSymbol returns a symbol. Its class is its name in lower case, below the superclasses, which are listed
// from the nearest, as in "hand valve, valve". With no superclasses it has no class.
func NewSymbol(name, superclasses string, pen Pen, portOffset, tagOffset float64, marks ...ap221.Mark) *Symbol {
	s := &Symbol{Symbol: ap221.Symbol{Name: name, Marks: marks}, Pen: pen, PortOffset: portOffset, TagOffset: tagOffset}
	if superclasses != "" {
		s.Class = append([]string{strings.ToLower(name)}, strings.Split(superclasses, ", ")...)
	}
	return s
}

func directional(s *Symbol) *Symbol {
	s.Directional = true
	return s
}

func withNozzles(s *Symbol) *Symbol {
	s.HasNozzles = true
	return s
}

func withTubes(tubeSheet float64, s *Symbol) *Symbol {
	s.TubeSheet = tubeSheet
	return withNozzles(s)
}

const (
	valve     = "valve, piping component"
	fitting   = "fitting, piping component"
	rotating  = "rotating equipment, equipment"
	static    = "static equipment, equipment"
	exchanger = "heat exchanger, " + static

	// ActuatorHeight is the height of the top of a control valve above its line.
	ActuatorHeight = 7
)

var bowTie = Valves.Polygon(-3, -1.8, 3, 1.8, 3, -1.8, -3, 1.8)

// Valves and fittings, after ISO 10628-2.
var (
	GateValve  = NewSymbol("Gate valve", "hand valve, "+valve, Valves, 3, -3, bowTie)
	GlobeValve = NewSymbol("Globe valve", "hand valve, "+valve, Valves, 3, -3, bowTie, Valves.Dot(0, 0, 0.9))
	CheckValve = directional(NewSymbol("Check valve", valve, Valves, 3, -3.4,
		Valves.Line(-3, -1.8, -3, 1.8, 3, -1.8, 3, 1.8), Valves.Dot(-3, 1.8, 0.6)))
	ControlValve = NewSymbol("Control valve", valve, Valves, 3, -3,
		bowTie, Valves.Line(0, 0, 0, 4.8), Valves.Line(-2.8, 4.8, 2.8, 4.8), Valves.Arc(0, 4.8, 2.8, ActuatorHeight-4.8, 0, 180))
	ReliefRight = reliefValve(1)
	ReliefLeft  = reliefValve(-1)

	Reducer  = directional(NewSymbol("Reducer", fitting, Valves, 1.6, 0, Valves.Polygon(-1.6, -1.8, 1.6, -0.9, 1.6, 0.9, -1.6, 1.8)))
	Expander = directional(NewSymbol("Expander", fitting, Valves, 1.6, 0, Valves.Polygon(1.6, -1.8, -1.6, -0.9, -1.6, 0.9, 1.6, 1.8)))
	Strainer = NewSymbol("Strainer", fitting, Valves, 2.5, -3.4, Valves.Rect(-2.5, -2.2, 2.5, 2.2),
		Valves.Thin().Line(-2.5, 2.2, -1.5, 1.32), Valves.Thin().Line(-0.6, 0.53, 0.6, -0.53), Valves.Thin().Line(1.5, -1.32, 2.5, -2.2))
	Orifice       = NewSymbol("Orifice plate", fitting, Valves, 0.7, -3.4, Valves.Line(-0.7, -2.2, -0.7, 2.2), Valves.Line(0.7, -2.2, 0.7, 2.2), Valves.Line(0, -1.2, 0, 3))
	SteamTrap     = NewSymbol("Steam trap", fitting, Valves, 2.6, -3.8, Valves.Circle(0, 0, 2.6), Valves.Line(-1.3, 1.2, 1.3, 1.2), Valves.Line(0, 1.2, 0, -1.6))
	FlameArrester = NewSymbol("Flame arrester", fitting, Valves, 3, -3.6, Valves.Rect(-3, -2.4, 3, 2.4),
		Valves.Line(-1.5, -2.4, -1.5, 2.4), Valves.Line(0, -2.4, 0, 2.4), Valves.Line(1.5, -2.4, 1.5, 2.4))
	Tee   = NewSymbol("Tee", "", Valves, 0, 0, Valves.Dot(0, 0, 0.8))
	Blind = NewSymbol("Blind flange", "", Valves, 0.45, 0, Valves.Line(-0.45, -1.8, -0.45, 1.8), Valves.Line(0.45, -1.8, 0.45, 1.8))
	Vent  = NewSymbol("Vent to atmosphere", "", Valves, 0, 0, Valves.Line(-2, -2, 0, 0, 2, -2))
)

// reliefValve has its inlet below and its outlet to the right (1) or the left (-1).
func reliefValve(side float64) *Symbol {
	return NewSymbol("Relief valve", valve, Valves, 3, 0,
		Valves.Polygon(0, 0, -1.8, -3, 1.8, -3), Valves.Polygon(0, 0, 3*side, 1.8, 3*side, -1.8),
		Valves.Line(0, 0, 0, 2, -1.4, 2.6, 1.4, 3.6, -1.4, 4.6, 1.4, 5.6, 0, 6.2))
}

// Equipment that stands in a line or has a fixed size, after ISO 10628-2.
var (
	Pump = directional(NewSymbol("Centrifugal pump", "pump, "+rotating, Equipment, 6, 8,
		Equipment.Circle(0, 0, 6), Equipment.Line(0, 6, 6, 0, 0, -6), Equipment.Line(-6, 0, 6, 0)))
	Motor = NewSymbol("Electric motor", rotating, Equipment, 3, 0,
		Equipment.Circle(0, 0, 3), Equipment.Line(0, 3, 0, 7), Equipment.Centred(0, -1.25, 2.5, "M"))
	Exchanger = withTubes(15, NewSymbol("Shell and tube exchanger", exchanger, Equipment, 20, -9,
		Equipment.Line(-17, 6, 17, 6), Equipment.Line(-17, -6, 17, -6), Equipment.Arc(-17, 0, 3, 6, 90, 270), Equipment.Arc(17, 0, 3, 6, 270, 90),
		Equipment.Line(-15, -7, -15, 7), Equipment.Line(15, -7, 15, 7),
		Equipment.Thin().Line(-15, 3, 15, 3), Equipment.Thin().Line(-15, 0, 15, 0), Equipment.Thin().Line(-15, -3, 15, -3),
		Equipment.Thin().Line(-6, 6, -6, -4.2), Equipment.Thin().Line(0, -6, 0, 4.2), Equipment.Thin().Line(6, 6, 6, -4.2)))
	AirCooler = NewSymbol("Air cooler", exchanger, Equipment, 13, 6,
		Equipment.Rect(-13, -4, 13, 4), Equipment.Line(-13, -4, -8, -10, 8, -10, 13, -4),
		Equipment.Thin().Line(-13, 0, -9, 0, -7.5, 2.4, -4.5, -2.4, -1.5, 2.4, 1.5, -2.4, 4.5, 2.4, 7.5, -2.4, 9, 0, 13, 0),
		Equipment.Thin().Arc(-3, -7, 3, 1.1, 0, 0), Equipment.Thin().Arc(3, -7, 3, 1.1, 0, 0), Equipment.Thin().Line(0, -7, 0, -10))
)

// Tank returns a tank whose origin is the middle of its floor and whose roof rises 8 mm.
func Tank(width, height float64) *Symbol {
	x := width / 2
	return withNozzles(NewSymbol("Storage tank", static, Equipment, 0, 0,
		Equipment.Polygon(-x, 0, x, 0, x, height, 0, height+8, -x, height), Equipment.Thin().Line(-x, height, x, height)))
}

// Drum returns a lying vessel with dished heads; the length is between their tangent lines.
func Drum(length, diameter float64) *Symbol {
	x, y := length/2, diameter/2
	return withNozzles(NewSymbol("Drum", "pressure vessel, "+static, Equipment, 0, 0,
		Equipment.Line(-x, y, x, y), Equipment.Line(-x, -y, x, -y), Equipment.Arc(-x, 0, y/2, y, 90, 270), Equipment.Arc(x, 0, y/2, y, 270, 90),
		Equipment.Thin().Line(-x, -y, -x, y), Equipment.Thin().Line(x, -y, x, y)))
}

// Column returns a column whose origin is the middle of its lower tangent line.
// Its trays are numbered from the top, which has 12 mm free, and are 3 mm apart.
func Column(diameter, height float64, trays int) *Symbol {
	x := diameter / 2
	marks := []ap221.Mark{
		Equipment.Line(-x, 0, -x, height), Equipment.Line(x, 0, x, height), Equipment.Arc(0, height, x, x/2, 0, 180), Equipment.Arc(0, 0, x, x/2, 180, 0),
		Equipment.Thin().Line(-x, 0, x, 0), Equipment.Thin().Line(-x, height, x, height),
	}
	for n := 1; n <= trays; n++ {
		y, side := height-9-3*float64(n), float64(n%2*2-1)
		marks = append(marks, Equipment.Thin().Line(side*x, y, -side*(x-5), y, -side*(x-5), y-2))
		if n == 1 || n%5 == 0 {
			marks = append(marks, Equipment.Centred(0, y+0.7, 1.6, strconv.Itoa(n)))
		}
	}
	return withNozzles(NewSymbol("Tray column", "pressure vessel, "+static, Equipment, 0, 0, marks...))
}

// Instruments, after ISA 5.1.
var (
	FieldInstrument = NewSymbol("Field instrument", "instrument", Instruments, 4.5, 0, Instruments.Circle(0, 0, 4.5))
	SharedDisplay   = NewSymbol("Control system function", "instrument", Instruments, 4.5, 0,
		Instruments.Circle(0, 0, 4.5), Instruments.Rect(-4.5, -4.5, 4.5, 4.5), Instruments.Line(-4.5, 0, 4.5, 0))
	Interlock = NewSymbol("Interlock", "instrument", Instruments, 4.5, 0, Instruments.Polygon(-4.5, 0, 0, 4.5, 4.5, 0, 0, -4.5))
)

// PlaceInstrument places an instrument with its tag, such as FIC-101, inside it.
func (s *Sheet) PlaceInstrument(symbol *Symbol, tag string, x, y float64) *Element {
	letters, loop, _ := strings.Cut(tag, "-")
	return s.Place(symbol, tag, x, y).Label(Instruments.Centred(x, y+0.8, 1.8, letters), Instruments.Centred(x, y-2.6, 1.8, loop))
}

// AddInstrument adds a field instrument above the current point of a pipe, or below it if rise is negative.
func (r *Run) AddInstrument(tag string, rise float64) *Element {
	bubble := r.sheet.PlaceInstrument(FieldInstrument, tag, r.at.X, r.at.Y+rise)
	r.Branch(Impulse).EndAt(bubble)
	return bubble
}

// flagHalfLength is half the length of a flag.
const flagHalfLength = 18

// Flag returns an arrow-shaped connector with two lines of text. It points right (1) or left (-1).
// With no kind, it is a square flag for a battery limit, which leads to no sheet.
func Flag(kind ap221.Connector, name, upper, lower string, pointing float64) *Symbol {
	return FlagWithPen(Flags, kind, name, upper, lower, pointing)
}

// FlagWithPen is [Flag] with another pen.
func FlagWithPen(pen Pen, kind ap221.Connector, name, upper, lower string, pointing float64) *Symbol {
	tip := flagHalfLength * pointing
	outline, middle := pen.Polygon(-tip, -4, tip-3*pointing, -4, tip, 0, tip-3*pointing, 4, -tip, 4), -pointing
	if kind == "" {
		outline, middle = pen.Rect(-tip, -4, tip, 4), 0
	}
	s := NewSymbol(name, "", pen, flagHalfLength, 0, outline, pen.Centred(middle, 0.7, 1.8, upper), pen.Centred(middle, -2.6, 1.8, lower))
	s.Connector = kind
	return s
}
