package proteus

import (
	"strings"

	"offpage/internal/lazy"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
)

// instrumentElement matches the names of the XML elements that control loops are made of.
var instrumentElement = lazy.Regexp(`Instr|Actuating|Signal|InformationFlow|PrimaryElement`)

// inLineClass matches the classes of instruments through which the fluid passes.
var inLineClass = lazy.Regexp(`Valve|Venturi|Orifice|Meter`)

// isInLine reports whether an instrument is a part of a pipe, as a control valve or a flow meter is. Proteus 3.3 puts
// those in their segment, along with the gauge at its end. AutoCAD may write them as functions.
func (r *reader) isInLine(n *xmltree.Node, it *plant.Item) bool {
	if n.Name == "ProcessInstrument" {
		return it.Parent != nil && it.Parent.Role == plant.PipeRun && !strings.HasPrefix(it.Class, "Off-line")
	}
	return r.dialect.autoCAD && n.Name == "ProcessInstrumentationFunction" && inLineClass().MatchString(it.Class)
}

// familyOf returns what the name and the place of an XML element say of its item's role.
func (r *reader) familyOf(n *xmltree.Node, it *plant.Item) schematic.Role {
	inSegment := it.Parent != nil && it.Parent.Role == plant.PipeRun
	inComponent := it.Parent != nil && it.Parent.Family == schematic.RoleFitting
	switch name := n.Name; {
	case it.Role == plant.Nozzle:
		return schematic.RoleNozzle
	case it.Role != plant.Component:
		return ""
	case name == "PipingComponent" || name == "PropertyBreak" || strings.HasPrefix(name, "Pipe"), r.isInLine(n, it):
		return schematic.RoleFitting
	case instrumentElement().MatchString(name):
		return schematic.RoleInstrument
	case inComponent:
		return schematic.RoleInstrument // COMOS: an actuator, or the spring of a safety valve
	case r.dialect.comos && (it.Class == name || it.Class == "Insulation"):
		return "" // an arrow to another sheet, an alarm text or some other symbol
	case name == "Equipment" || name == "Component" && it.Parent != nil && it.Parent.Family == schematic.RoleEquipment:
		return schematic.RoleEquipment
	case inSegment:
		return schematic.RoleFitting
	}
	return ""
}
