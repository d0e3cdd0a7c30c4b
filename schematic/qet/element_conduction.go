package qet

import (
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
)

// describeDevice gives a device its class and its terminals. Their ports depend on the links between elements.
func (e *element) describeDevice() {
	d := e.definition
	if e.Role != schematic.RoleDevice || e.isTerminalBlock() {
		return
	}
	if e.Class = d.Class; len(e.wires) == 0 || !e.folio.Spend(draw.ItemCost*len(d.Conduction)) {
		return
	}
	e.Terminals = make([]schematic.Terminal, len(d.Conduction))
	for i, conduction := range d.Conduction {
		t := terminal{e, d.Terminals[i]}
		e.Terminals[i] = schematic.Terminal{Port: t.port(), At: toSheet.Apply(t.onFolio().At), Conduction: conduction}
	}
}
