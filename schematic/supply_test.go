package schematic_test

import (
	"fmt"
	"strings"
	"testing"

	"offpage/internal/prose"
	"offpage/schematic"
)

// wiringSheet makes a sheet from a line for each device: its class or "?", its tag, and its terminals. "a-b" is a pole between
// the nets a and b, "<a" an input, ">a" an output, and "L1=a" a terminal with a name. "off" and "on" are page connectors.
func wiringSheet(number, devices string) *schematic.Sheet {
	sheet, wires := &schematic.Sheet{Drawing: "E", Number: number, Width: 1, Height: 1}, map[string]*schematic.Element{}
	for line := range strings.Lines(strings.TrimSpace(devices)) {
		words := strings.Fields(line)
		e := &schematic.Element{Name: words[1], Role: schematic.RoleDevice, Class: schematic.DeviceClass(strings.Trim(words[0], "?"))}
		sheet.Elements = append(sheet.Elements, e)
		for _, word := range words[2:] {
			name, nets, isNamed := strings.Cut(word, "=")
			if !isNamed {
				name, nets = "", word
			}
			side, first := map[byte]schematic.TerminalSide{'<': schematic.InputSide, '>': schematic.OutputSide}[nets[0]], len(e.Terminals)
			for i, net := range strings.Split(strings.TrimLeft(nets, "<>"), "-") {
				t := schematic.Terminal{Port: schematic.Port{Name: name, Chamber: fmt.Sprint(first + i)}}
				if t.Side = side; strings.Contains(nets, "-") {
					t.Joins = []int{first + 1 - i}
				}
				if wires[net] == nil {
					wires[net] = &schematic.Element{Name: "w" + net, Role: schematic.RoleWire}
					sheet.Elements = append(sheet.Elements, wires[net])
				}
				e.Terminals = append(e.Terminals, t)
				e.Connections = append(e.Connections, schematic.Connection{To: wires[net], Port: t.Port, Kind: schematic.ElectricalConnection})
			}
		}
		if kind, ok := map[string]schematic.Kind{"off": schematic.OffPage, "on": schematic.OnPage}[words[0]]; ok {
			e.Class, e.Role, e.Terminals, e.Connections[0].Port = "", schematic.RoleConnector, nil, schematic.Port{}
			sheet.Connectors = append(sheet.Connectors, &schematic.Connector{Name: e.Name, Kind: kind, Element: e})
		}
	}
	return sheet
}

func wiringSet(sheets ...*schematic.Sheet) *schematic.Set {
	file := &schematic.File{Path: "wiring", Format: "step", Sheets: sheets}
	file.Settle(&schematic.Problems{})
	return schematic.Link([]*schematic.File{file}, schematic.LinkOptions{})
}

func supplyOf(set *schematic.Set, tag string) schematic.TraceRequest {
	places, _ := set.FindElementsOrLines(tag)
	return schematic.TraceRequest{Kind: schematic.TraceSupply, From: places[len(places)-1]}
}

// describeSupply puts an alternative in brackets, and marks with ~ what may stay live, with ? what is inferred, and with * a
// contact that has a coil.
func describeSupply(trace schematic.Trace) string {
	list := func(title string, steps []schematic.SupplyStep) string {
		var names []string
		for _, s := range steps {
			name := s.Name + prose.If(s.Partly, "~") + prose.If(s.Inferred, "?") + prose.If(s.Coil != nil, "*")
			names = append(names, prose.If(s.Alternative, "(")+name+prose.If(s.Alternative, ")"))
		}
		return prose.If(len(names) > 0, title+strings.Join(names, " "))
	}
	var stops []schematic.SupplyStep
	for _, f := range trace.Open {
		stops = append(stops, schematic.SupplyStep{Place: f.Place})
	}
	return prose.Join("; ", list("", trace.Supply), list("stops at ", stops), list("return ", trace.Return), list("others ", trace.Others), list("dead ", trace.Dead))
}

func TestSupplyTraces(t *testing.T) {
	const (
		mains    = "source G L=l N=n PE=pe\n"
		reversed = "source G L1=a L2=b L3=c\nbreaker Q1 a-d b-e c-f\nmotor M1 d e f\nbreaker Q2 a-g b-h c-i\nmotor M2 j k l\n"
		card     = mains + "supply U <l <n >p >m\nfuse F p-q\nplc A COM=q Q0=o\ncoil K o m\n"
		hand     = mains + "fuse F l-a\nswitch Hand a-b\nswitch Auto x-b\nlamp H b n\n"
		drive    = "source G L1=a\nbreaker Q1 a-d\n? V L1=d U=u\ncontact K1 u-x\nbreaker Q2 a-g\ncontact K2 g-x\nbreaker F x-y\nmotor M y\nmotor M2 a"
		bypass   = mains + "fuse F1 l-a\nfuse F2 l-b\nsupply U <a <n L=>p N=>z\nswitch S b-p n-z\nlamp H p z"
		phases   = "source G L1=a L2=b N=n\nfuse F1 a-d\nswitch S1 d-e\nswitch Q b-x\nfuse F2 x-y\nswitch S2 y-e\nlamp H e n"
		latch    = mains + "switch Stop l-a\nswitch Start a-b\ncontact K.1 a-b\ncoil K b n\ncontact K.2 l-c\nlamp H c n"
	)
	for name, c := range map[string]struct{ devices, from, want string }{
		"in order":                    {mains + "lamp H b n\nswitch S a-b\nfuse F l-a", "H", "S F G; return G"},
		"a switch in the return":      {mains + "lamp H l a\nswitch S a-n", "H", "S G; return S G"},
		"side by side":                {latch, "K", "(K.1*) (Start) Stop G; return G"},
		"a contact has a coil":        {latch, "H", "K.2* G; return G"},
		"only the return":             {mains + "lamp H n pe", "H", "stops at H; return G"},
		"both sides on one pole":      {mains + "switch S l-a\nlamp H l a", "H", "S G; stops at H"},
		"not through earth":           {mains + "earth E pe\ntransformer T1 <l <n >a >pe\ntransformer T2 <l <n >b >pe\nlamp H a pe", "H", "T1 G; return E"},
		"past a reversing pair":       {reversed + "contact KA g-j h-k i-l\ncontact KB g-l h-k i-j", "M1", "Q1 G"},
		"through a reversing pair":    {reversed + "contact KA g-j h-k i-l\ncontact KB g-l h-k i-j", "M2", "(KB) (KA) Q2 G"},
		"a pair in one symbol":        {reversed + "contact KA.1 g-j h-k i-l g-l h-k i-j\ncoil KA a b", "M2", "(KA.1) Q2 G"},
		"a return that has no name":   {card, "K", "A; stops at A; others U G"},
		"going on from a card":        {strings.Replace(card, ">m", "0V=>m", 1), "A", "F U G; dead K"},
		"an unknown side":             {mains + "transformer T <l <n >a >b\nlamp H a c\n? X c", "H", "stops at H X; others T G"},
		"inputs are no supply":        {mains + "switch S1 l-a\nswitch S2 l-b\nplc A I0=a I1=b", "A", "stops at A; others S2 S1 G"},
		"an unknown may be a source":  {"? U 24V=a\nfuse F a-b\n? X b", "U", "stops at U; others F X"},
		"a drive's outputs":           {mains + "fuse F l-a\n? V L1=a N=n L1=u L2=v\nmotor M u v", "V", "F G; return G"},
		"dead behind a card":          {strings.Replace(card, ">m", "0V=>m", 1), "F", "U G; dead A K?"},
		"a second way keeps it alive": {mains + "fuse F1 l-a\nfuse F2 l-a\nlamp H a n", "F1", "G"},
		"one branch after the other":  {mains + "switch A1 l-a\nswitch A2 a-c\nswitch B1 l-b\nswitch B2 b-c\nlamp H c n", "H", "(B2) (B1) (A2) (A1) G; return G"},
		"by hand or by a card":        {hand + "plc A Q0=x COM=l", "H", "(Auto) (Hand) (F) G; stops at A; return G"},
		"by hand or by an arrow":      {hand + "on X x", "H", "(Auto) (Hand) (F) G; stops at X; return G"},
		"an arrow that goes on":       {hand + "off X x", "H", "Hand F G; return G"},
		"a drive with a bypass":       {drive, "M", "F (K1) (K2) (Q2) (G); stops at V"},
		"a drive keeps it alive":      {drive, "Q2", "G"},
		"beside a drive's bypass":     {drive, "M2", "G"},
		"a supply with a bypass":      {bypass, "H", "(S) (F2) (U) (F1) G; return (S) (G) (U)"},
		"a bypass keeps it alive":     {bypass, "F1", "G"},
		"a way from another phase":    {phases, "H", "(S2) (F2) (Q) (S1) (F1) G; return G"},
		"a signal stays live":         {mains + "fuse F l-a\n? X L=a N=n 5=l", "F", "G; dead X~"},
	} {
		set := wiringSet(wiringSheet("1", c.devices))
		trace, _ := set.Follow(supplyOf(set, c.from))
		if got := describeSupply(trace); got != c.want || *trace.Complete == strings.Contains(c.want, "stops at") {
			t.Errorf("%s: got %q and complete %v, want %q", name, got, *trace.Complete, c.want)
		}
	}
}

func TestAnUnknownDeviceThatAContactJoinsToALoadIsToBeChecked(t *testing.T) {
	set := wiringSet(wiringSheet("1", "source G L=l N=n\nswitch S1 l-a\nswitch S2 x-a\n? UPS x y\nlamp H a n"))
	if trace, _ := set.Follow(supplyOf(set, "H")); len(trace.Warnings) != 1 || trace.Warnings[0].Name != "UPS" {
		t.Errorf("got the warnings %v, want one about UPS", trace.Warnings)
	}
}

// BenchmarkSupplyTraceIn500Sheets has two rails that run through all sheets, with a fuse and ten latching circuits on each.
func BenchmarkSupplyTraceIn500Sheets(b *testing.B) {
	build := func() *schematic.Set {
		sheets := []*schematic.Sheet{wiringSheet("0", "source G L=a N=n\nbreaker Q a-l\noff L0 l\noff N0 n")}
		for i := 1; i < 500; i++ {
			devices := fmt.Sprintf("on L%d l\non N%[1]d n\noff L%d l\noff N%[2]d n\nfuse F%[2]d l-f\n", i-1, i)
			for j := range 10 {
				devices += strings.ReplaceAll("switch A# f-a#\nswitch B# a#-b#\ncontact K#.1 a#-b#\ncoil K# b# n\n", "#", fmt.Sprintf("%dx%d", i, j))
			}
			sheets = append(sheets, wiringSheet(fmt.Sprint(i), devices))
		}
		return wiringSet(sheets...)
	}
	for _, c := range []struct{ name, from string }{{"coil", "K499x9"}, {"main breaker", "Q"}, {"first", "K499x9"}} {
		b.Run(c.name, func(b *testing.B) {
			set := build()
			request := supplyOf(set, c.from)
			if trace, _ := set.Follow(request); !*trace.Complete || len(trace.Sheets)+len(trace.Dead) < 500 {
				b.Fatalf("got %s", describeSupply(trace))
			}
			for b.Loop() {
				if c.name == "first" {
					b.StopTimer()
					set = build()
					b.StartTimer()
				}
				set.Follow(request)
			}
		})
	}
}
