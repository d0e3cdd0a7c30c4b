package schematic_test

import (
	"fmt"
	"testing"

	"offpage/schematic"
)

func reportedConnections(set *schematic.Set) (list []string) {
	for _, sheet := range set.Report(true).Sheets {
		for _, e := range sheet.Elements {
			for _, c := range e.Connections {
				list = append(list, fmt.Sprintf("%s:%s>%s#%s:%s %s %s", e.ID, c.Port.Name, c.Sheet, c.To, c.ToPort.Name, c.Kind, c.Flow))
			}
		}
	}
	return list
}

func TestConnectionsBecomeMutual(t *testing.T) {
	one, two := newSheet("D", "1", ""), newSheet("D", "2", "")
	pump, tank := one.element("P", 0, 0), two.element("T", 0, 0)
	pipe := one.element("L", 0, 0, pump)
	gauge := one.element("PI", 0, 0, pipe)
	pump.Role, pipe.Role, gauge.Role = schematic.RoleEquipment, schematic.RolePipe, schematic.RoleInstrument
	pump.Connections = []schematic.Connection{{To: pipe, Port: schematic.Port{Name: "N2"}}}
	pipe.Connections = []schematic.Connection{{To: pump, Flow: schematic.FlowIn}, {To: tank, Flow: schematic.FlowOut}}
	set := link(settledFile("f", nil, one, two))

	expect(t, "connections", reportedConnections(set),
		"p:N2>#l: process out", "l:>#p:N2 process in", "l:>#pi: signal ", "l:>d-2#t: process out", "pi:>#l: signal ", "t:>d-1#l: process in")
	expect(t, "connects", set.Sheets[0].Report(true).Elements[1].Connects, "p", "pi")
	expect(t, "a subset", reportedConnections(set.Subset(set.Sheets[1:], nil)))
}

func TestWireBetweenTwoTerminalsOfOneDeviceKeepsBothEnds(t *testing.T) {
	sheet := newSheet("D", "1", "")
	relay, wire := sheet.element("K", 0, 0), sheet.element("W", 0, 0)
	wire.Role = schematic.RoleWire
	wire.Connections = []schematic.Connection{{To: relay, ToPort: schematic.Port{Name: "A1"}}, {To: relay, ToPort: schematic.Port{Name: "13"}}}
	set := link(settledFile("f", nil, sheet))

	expect(t, "connections", reportedConnections(set),
		"k:A1>#w: electrical ", "k:13>#w: electrical ", "w:>#k:A1 electrical ", "w:>#k:13 electrical ")
	expect(t, "connects", set.Sheets[0].Report(true).Elements[0].Connects, "w")
}
