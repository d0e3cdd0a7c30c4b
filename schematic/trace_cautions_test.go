package schematic_test

import (
	"testing"

	"offpage/schematic"
)

func TestAValveInAReliefPathSaysSo(t *testing.T) {
	for _, c := range []struct {
		name   string
		chains []string
		want   []string
	}{
		{"in the outlet", []string{"E2 > RV1 > p1 > V1 > p2 > f1 > E1", "E3 > V2 > p3 > f1"}, []string{"V1: relief path of RV1,", "V2: "}},
		{"in the inlet", []string{"E1 > V1 > p1 > RV1 > E2", "E3 > V2 > E1"}, []string{"V1: relief path of RV1,", "V2: "}},
		{"in a header", []string{"E2 > RV1 > f1 > V1 > E1", "E3 > RV2 > f1"}, []string{"V1: relief path of RV1 and RV2,"}},
		{"past a drain, with no directions", []string{"E1 - V1 - f1 - RV1 - E2", "f1 - V2 - p1"}, []string{"V1: relief path of RV1,"}},
		{"not beyond the relief valve's tee", []string{"E2 > f1 > V1 > E1", "f1 > RV1 > E3"}, []string{"V1: "}},
	} {
		expectFindings(t, c.name, follow(t, linkSketches(newSketch("1", c.chains...)), schematic.TraceIsolate, "E1").Close, c.want...)
	}
	across := linkSketches(newSketch("1", "E2 > RV1 > out1"), newSketch("2", "in1 > V1 > E1"))
	expectFindings(t, "on another sheet", follow(t, across, schematic.TraceIsolate, "E1").Close, "V1: relief path of RV1,")
}

func TestALockIsTakenFromAStateOrALabel(t *testing.T) {
	s := newSketch("1", "E2 - V1 - E1 - V2 - E3")
	s.named["V1"].Data = &schematic.Data{ObservedStates: []schematic.ObservedState{{Name: "locked closed"}}}
	s.text(s.named["V2"], "L.O.", 0, 0)
	expectFindings(t, "shut", follow(t, linkSketches(s), schematic.TraceIsolate, "E1").Close, "V1: it is locked closed", "V2: it is locked open")
}

func TestAnIsolationNamesMotorsAndActuators(t *testing.T) {
	set := linkSketches(newSketch("1", "E2 - V1 - E1 - V2 - E3", "E1 = E4 = E5", "E3 = E6", "I1 - V2"))
	expectFindings(t, "to check", follow(t, set, schematic.TraceIsolate, "E1").Warnings, "E5: it drives E1", "V2: has an actuator")
}

func TestSearchPutsTheMainThingOfATagFirst(t *testing.T) {
	s := newSheet("D", "1", "")
	add := func(name, symbol string, role schematic.Role) *schematic.Element {
		e := s.element(name, 0, 0)
		e.Symbol, e.Role = symbol, role
		return e
	}
	add("FE1", "Bubble", schematic.RoleInstrument)
	add("FE1", "ElectricHeater", schematic.RoleEquipment)
	add("K1", "Simple contact", schematic.RoleDevice)
	add("K1", "Schließer", schematic.RoleDevice).Auxiliary = true
	add("K1", "Contactor coil", schematic.RoleDevice)
	set := link(settledFile("f", nil, s))
	for query, want := range map[string][]string{"fe1": {"Electric heater", "Bubble"}, "k1": {"Contactor coil", "Simple contact", "Schließer"}} {
		hits, _ := set.Search(query, 10)
		var got []string
		for _, hit := range hits {
			got = append(got, hit.ElementKind)
		}
		expect(t, query, got, want...)
	}
}
