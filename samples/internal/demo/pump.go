package demo

import (
	"fmt"
	"io"

	"offpage/samples/internal/wiring"
)

// pump is the wiring project of a transfer pump, while it is drawn.
type pump struct {
	wiring.Project

	// These are what later folios refer to.
	phases        [3]*wiring.Element // arrows
	live, neutral *wiring.Element    // the arrows of the control voltage
	breaker       *wiring.Element
	mainContacts  *wiring.Element
}

func writePump(out io.Writer) error {
	p := &pump{Project: wiring.Project{Title: "Transfer pump starter", Date: "20240331"}}
	p.drawSupply(p.AddFolio("Supply"))
	p.drawMotor(p.AddFolio("Pump motor and heater"))
	p.drawControl(p.AddFolio("Control"))
	return p.Write(out)
}

func numbered(number int) wiring.Wire { return wiring.Wire{Number: fmt.Sprint(number)} }

// phase returns the wire of a phase after the main switch, counted from 0.
func phase(i int) wiring.Wire { return wiring.Wire{Number: fmt.Sprintf("1L%d", i+1)} }

// branch returns a wire that leaves another of its number at a level.
func branch(w wiring.Wire, level int) wiring.Wire {
	w.Level, w.Silent = level, true
	return w
}

var (
	liveWire    = wiring.Wire{Number: "24VAC"}
	neutralWire = wiring.Wire{Number: "0VAC"}
	earthWire   = wiring.Wire{Number: "PE"}
)

func (p *pump) drawSupply(f *wiring.Folio) {
	const left, middle, right = 120, 540, 810
	source := f.Place(wiring.Source(), left, 70, "1G1", "400 V, 50 Hz")
	mainSwitch := f.Place(wiring.MainSwitch(), left, 180, "1Q1", "Main switch, 32 A")
	f.Connect(source.Pin(3), f.Place(wiring.Earth(), left+3*wiring.Pitch, 135, "", "").Pin(0), earthWire)
	for i := range p.phases {
		f.Connect(source.Pin(i), mainSwitch.In(i), numbered(101+i))
		p.phases[i] = f.Place(wiring.GoingArrow(), right, 260-15*i, "", "")
		f.Connect(mainSwitch.Out(i), p.phases[i].Pin(0), phase(i))
	}

	breaker := f.Place(wiring.Breaker(2), middle, 305, "1Q2", "Control, 2 A")
	transformer := f.Place(wiring.Transformer(), middle, 390, "1T1", "400 V / 24 V, 100 VA")
	for i := range 2 {
		f.Connect(mainSwitch.Out(i), breaker.In(i), branch(phase(i), 260-15*i))
		f.Connect(breaker.Out(i), transformer.In(i), numbered(104+i))
	}
	fuse := f.Place(wiring.Fuse(), middle, 475, "1F1", "4 A")
	p.live, p.neutral = f.Place(wiring.GoingArrow(), right, 520, "", ""), f.Place(wiring.GoingArrow(), right, 435, "", "")
	f.Connect(transformer.Out(0), fuse.In(0), numbered(106))
	f.Connect(fuse.Out(0), p.live.Pin(0), liveWire)
	f.Connect(transformer.Out(1), p.neutral.Pin(0), neutralWire)
	f.Connect(transformer.Out(1), f.Place(wiring.Earth(), 750, 465, "", "").Pin(0), branch(neutralWire, 435))
	f.Note(60, 490, 9, "To try a supply trace, select the motor 2M1 on folio 2.")
}

// feedThroughCable draws a terminal under one end, and a core of a cable from there to another end.
func feedThroughCable(f *wiring.Folio, from, to wiring.End, terminal *wiring.Element, core wiring.Wire) {
	f.Connect(from, terminal.In(0), wiring.Wire{Number: core.Number})
	core.Silent = true
	f.Connect(terminal.Out(0), to, core)
}

func (p *pump) drawMotor(f *wiring.Folio) {
	const left, right, terminals = 260, 600, 350
	colours := []string{"BN", "BK", "GY"}
	terminal := func(x int, name string) *wiring.Element {
		return f.Place(wiring.Terminal(), x, terminals, "X1:"+name, "")
	}
	p.breaker = f.Place(wiring.Breaker(3), left, 160, "2Q1", "Motor, 10 A")
	p.mainContacts = f.Place(wiring.MainContacts(), left, 260, "", "")
	motor := f.Place(wiring.Motor(), left, 470, "2M1", "Transfer pump, 4 kW")
	breaker := f.Place(wiring.Breaker(2), right, 160, "2Q2", "Heater, 4 A")
	heater := f.Place(wiring.Heater(), right, 470, "2E1", "Frost heater, 500 W")
	for i, partner := range p.phases {
		arrow, x := partner.Link(f.Place(wiring.ComingArrow(), 80, 60+15*i, "", "")), i*wiring.Pitch
		f.Connect(arrow.Pin(0), p.breaker.In(i), phase(i))
		f.Connect(p.breaker.Out(i), p.mainContacts.In(i), numbered(201+i))
		feedThroughCable(f, p.mainContacts.Out(i), motor.Pin(i), terminal(left+x, fmt.Sprint(1+i)),
			wiring.Wire{Number: fmt.Sprint(204 + i), Cable: "W1", Colour: colours[i], Section: "2.5 mm²"})
		if i < 2 {
			f.Connect(arrow.Pin(0), breaker.In(i), branch(phase(i), 0))
			feedThroughCable(f, breaker.Out(i), heater.Pin(i), terminal(right+x, fmt.Sprint(4+i)),
				wiring.Wire{Number: fmt.Sprint(207 + i), Cable: "W2", Colour: colours[i], Section: "1.5 mm²"})
		}
	}
	earthed := terminal(left+3*wiring.Pitch, "PE")
	f.Connect(earthed.In(0), f.Place(wiring.Earth(), left+160, terminals, "", "").Pin(0), wiring.Wire{Number: "PE", Level: terminals - 25})
	f.Connect(earthed.Out(0), motor.Pin(3), wiring.Wire{Number: "PE", Cable: "W1", Colour: "GNYE", Section: "2.5 mm²", Silent: true})
	f.MarkCable(left-15, left+105, 400, "W1, 4 × 2.5 mm²")
	f.MarkCable(right-15, right+45, 400, "W2, 2 × 1.5 mm²")
}

func (p *pump) drawControl(f *wiring.Folio) {
	const top, bottom, loads, field, left = 50, 475, 435, 170, 330
	live := p.live.Link(f.Place(wiring.ComingArrow(), 80, top, "", ""))
	neutral := p.neutral.Link(f.Place(wiring.ComingArrow(), 80, bottom, "", ""))

	out, back := f.Place(wiring.Terminal(), field, 75, "X2:1", ""), f.Place(wiring.Terminal(), field, 215, "X2:2", "")
	emergencyStop := f.Place(wiring.EmergencyStop(), field, 145, "3S1", "Emergency stop")
	f.Connect(live.Pin(0), out.In(0), liveWire)
	f.Connect(out.Out(0), emergencyStop.In(0), wiring.Wire{Number: liveWire.Number, Cable: "W3", Colour: "BN", Section: "0.75 mm²", Silent: true})
	f.Connect(emergencyStop.Out(0), back.In(0), wiring.Wire{Number: "301", Cable: "W3", Colour: "BK", Section: "0.75 mm²", Silent: true})
	f.MarkCable(field-15, field+15, 100, "W3")
	f.MarkCable(field-15, field+15, 190, "W3")

	stop := f.Place(wiring.PushButton(11), left, 270, "3S2", "Stop")
	start := f.Place(wiring.PushButton(13), left, 352, "3S3", "Start")
	coil := f.Place(wiring.Coil(), left, loads, "3K1", "Pump contactor")
	coil.Link(p.mainContacts)
	hold := coil.Link(f.Place(wiring.Contact(13), left+110, 352, "", ""))
	f.Connect(back.Out(0), stop.In(0), wiring.Wire{Number: "301", Level: 232})
	f.Connect(stop.Out(0), start.In(0), wiring.Wire{Number: "302", Silent: true})
	f.Connect(stop.Out(0), hold.In(0), wiring.Wire{Number: "302", Level: 311})
	f.Connect(start.Out(0), coil.In(0), wiring.Wire{Number: "303", Silent: true})
	f.Connect(hold.Out(0), coil.In(0), wiring.Wire{Number: "303", Level: 394})
	f.Connect(neutral.Pin(0), coil.Out(0), neutralWire)

	for i, lamp := range []struct {
		device  *wiring.Element
		contact int
		comment string
	}{{coil, 23, "Running"}, {p.breaker, 21, "Tripped"}} {
		x := 600 + 140*i
		contact := lamp.device.Link(f.Place(wiring.Contact(lamp.contact), x, 145, "", ""))
		light := f.Place(wiring.Lamp(), x, loads, fmt.Sprintf("3H%d", i+1), lamp.comment)
		f.Connect(live.Pin(0), contact.In(0), branch(liveWire, 0))
		f.Connect(contact.Out(0), light.In(0), numbered(304+i))
		f.Connect(neutral.Pin(0), light.Out(0), branch(neutralWire, 0))
	}
}
