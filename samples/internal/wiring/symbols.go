package wiring

import "strconv"

// Source returns a three-phase source, whose terminals are L1, L2, L3 and PE.
func Source() *Symbol {
	s := newSymbol("Three-phase source")
	s.box(-15, -20, 3*Pitch+30, 32)
	s.text(22, 0, 9, "3~ + PE")
	for i, name := range []string{"L1", "L2", "L3", "PE"} {
		s.line(solid, i*Pitch, 12, i*Pitch, reach)
		s.pin(i*Pitch, reach, "s", name)
	}
	s.labelX = 3*Pitch + 20
	return s
}

// switchgear returns a symbol whose poles are numbered 1-2, 3-4 and so on. mark draws the fixed contact of a pole.
func switchgear(name string, poles int, mark func(s *Symbol, x int)) *Symbol {
	s := newSymbol(name, strconv.Itoa(poles))
	for i := range poles {
		s.pole(i*Pitch, 10, strconv.Itoa(2*i+1), strconv.Itoa(2*i+2))
		s.line(solid, i*Pitch-9, -9, i*Pitch, 10)
		mark(s, i*Pitch)
	}
	s.line(dashed, -4, 0, (poles-1)*Pitch-4, 0)
	return s
}

// MainSwitch returns a switch-disconnector with three poles.
func MainSwitch() *Symbol {
	s := switchgear("Main switch", 3, func(s *Symbol, x int) {
		s.line(solid, x-3, -10, x+3, -10)
		s.circle(x, -8, 2)
	})
	s.line(dashed, -24, 0, -4, 0)
	s.line(solid, -21, -5, -24, -5, -24, 5, -27, 5)
	return s
}

// Breaker returns a circuit breaker, which may have contacts.
func Breaker(poles int) *Symbol {
	s := switchgear("Circuit breaker", poles, func(s *Symbol, x int) {
		s.line(solid, x-3, -13, x+3, -7)
		s.line(solid, x-3, -7, x+3, -13)
	})
	s.linkType, s.kind = "master", "protection"
	return s
}

// MainContacts returns the three power poles of a contactor.
func MainContacts() *Symbol {
	s := switchgear("Main contacts", 3, func(s *Symbol, x int) { s.leftHalf(x, -13, 3) })
	s.linkType, s.kind, s.state = "slave", "power", "NO"
	return s
}

// contact returns one pole. As IEC 60947 has it, a break contact's terminals end in 1 and 2, and a make contact's in 3 and 4.
func contact(name string, upper int) *Symbol {
	s := newSymbol(name, strconv.Itoa(upper))
	s.pole(0, 10, strconv.Itoa(upper), strconv.Itoa(upper+1))
	if upper%10 == 1 {
		s.line(solid, 0, -10, 10, -10)
		s.line(solid, 9, -13, 0, 10)
	} else {
		s.line(solid, -9, -9, 0, 10)
	}
	return s
}

// Contact returns a contact of a contactor or a breaker, given the number of its upper terminal.
func Contact(upper int) *Symbol {
	name, state := "Make contact", "NO"
	if upper%10 == 1 {
		name, state = "Break contact", "NC"
	}
	s := contact(name, upper)
	s.linkType, s.kind, s.state = "slave", "simple", state
	return s
}

// PushButton returns a push button, given the number of its upper terminal.
func PushButton(upper int) *Symbol {
	s := contact("Push button", upper)
	s.line(dashed, -22, 0, map[bool]int{true: 4, false: -4}[upper%10 == 1], 0)
	s.line(solid, -19, -5, -22, -5, -22, 5, -19, 5)
	return s
}

// EmergencyStop returns a mushroom button with a break contact.
func EmergencyStop() *Symbol {
	s := contact("Emergency stop", 11)
	s.line(dashed, -20, 0, 4, 0)
	s.line(solid, -20, -7, -20, 7)
	s.leftHalf(-20, 0, 7)
	return s
}

// Coil returns the coil of a contactor.
func Coil() *Symbol {
	s := newSymbol("Contactor coil")
	s.pole(0, 9, "A1", "A2")
	s.box(-16, -9, 32, 18)
	s.linkType, s.kind, s.labelX = "master", "coil", 20
	return s
}

// Fuse returns a fuse.
func Fuse() *Symbol {
	s := newSymbol("Fuse")
	s.pole(0, 0, "1", "2")
	s.box(-5, -14, 10, 28)
	return s
}

// Lamp returns a pilot lamp.
func Lamp() *Symbol {
	s := newSymbol("Lamp")
	s.pole(0, 11, "X1", "X2")
	s.circle(0, 0, 11)
	s.line(solid, -8, -8, 8, 8)
	s.line(solid, -8, 8, 8, -8)
	return s
}

// Transformer returns a transformer with its primary winding at the top.
func Transformer() *Symbol {
	s := newSymbol("Control transformer")
	s.pole(0, 9, "1", "3")
	s.pole(Pitch, 9, "2", "4")
	for _, y := range []int{-9, 9} {
		s.circle(Pitch/2, y*7/9, 11)
		s.line(solid, 0, y, 4, y)
		s.line(solid, Pitch-4, y, Pitch, y)
	}
	return s
}

// Motor returns a three-phase motor, whose terminals are U1, V1, W1 and PE.
func Motor() *Symbol {
	s := newSymbol("Three-phase motor")
	s.circle(Pitch, 10, 25)
	s.text(Pitch-7, 10, 12, "M")
	s.text(Pitch-8, 25, 9, "3~")
	s.line(solid, 0, -reach, 0, -15, Pitch-19, -6)
	s.line(solid, Pitch, -reach, Pitch, -15)
	s.line(solid, 2*Pitch, -reach, 2*Pitch, -15, Pitch+19, -6)
	s.line(solid, 3*Pitch, -reach, 3*Pitch, 10, Pitch+25, 10)
	for i, name := range []string{"U1", "V1", "W1", "PE"} {
		s.pin(i*Pitch, -reach, "n", name)
	}
	s.labelX = 3*Pitch + 16
	return s
}

// Heater returns a heating element with both terminals at the top.
func Heater() *Symbol {
	s := newSymbol("Heater")
	s.box(-10, -5, Pitch+20, 16)
	for x := 0; x <= Pitch; x += 10 {
		s.line(solid, x, -5, x, 11)
	}
	for i, name := range []string{"1", "2"} {
		s.line(solid, i*Pitch, -reach, i*Pitch, -5)
		s.pin(i*Pitch, -reach, "n", name)
	}
	s.labelX = Pitch + 16
	return s
}

// Terminal returns a terminal block.
func Terminal() *Symbol {
	s := newSymbol("Terminal")
	s.circle(0, 0, 3)
	s.line(solid, 0, -10, 0, -3)
	s.line(solid, 0, 3, 0, 10)
	s.pin(0, -10, "n", "")
	s.pin(0, 10, "s", "")
	s.linkType, s.labelX = "terminal", 1
	return s
}

// Earth returns a connection to earth.
func Earth() *Symbol {
	s := newSymbol("Earth")
	s.line(solid, 0, -10, 0, 0)
	for i := range 3 {
		s.line(solid, -9+3*i, 4*i, 9-3*i, 4*i)
	}
	s.pin(0, -10, "n", "")
	return s
}

// GoingArrow returns an arrow by which a wire leaves to the right.
func GoingArrow() *Symbol {
	s := newSymbol("Going arrow")
	s.line(solid, -10, 0, -4, 0, -4, -4, 6, 0, -4, 4, -4, 0)
	s.pin(-10, 0, "w", "")
	s.linkType, s.labelX = "next_report", 5
	return s
}

// ComingArrow returns an arrow by which a wire comes in from the left.
func ComingArrow() *Symbol {
	s := newSymbol("Coming arrow")
	s.line(solid, 10, 0, 4, 0, -6, -4, -6, 4, 4, 0)
	s.pin(10, 0, "e", "")
	s.linkType, s.labelX = "previous_report", -38
	return s
}
