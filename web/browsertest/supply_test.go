package browsertest

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"offpage/schematic"
)

func supplyRequests(set *schematic.Set) (requests []schematic.TraceRequest) {
	for _, s := range set.Sheets {
		for i, e := range s.Elements {
			if e.Role == schematic.RoleDevice || i%10 == 0 {
				requests = append(requests, schematic.TraceRequest{Kind: schematic.TraceSupply, From: schematic.Place{Sheet: s.ID, ID: e.ID}})
			}
		}
	}
	return requests
}

func TestOfflineSuppliesOfRandomCircuitsAreTheLibrarys(t *testing.T) {
	t.Parallel()
	set := randomCircuits()
	compareTracesWithLibrary(t, set, supplyRequests(set))
}

func TestOfflineSuppliesOfRealProjectsAreTheLibrarys(t *testing.T) {
	t.Parallel()
	var files []string
	for _, name := range []string{"industrial.qet", "affuteuse_250h.qet", "perceuse.qet", "schema_indus.qet", "lmdg.qet"} {
		files = append(files, name, corpusFile(t, "qet/"+name))
	}
	set := loadFiles(t, files...)
	compareTracesWithLibrary(t, set, supplyRequests(set))
}

// randomCircuits has short circuits, rings, second sources and unknown devices.
func randomCircuits() *schematic.Set {
	random, file := rand.New(rand.NewPCG(1, 2)), &schematic.File{Path: "random", Format: "step"}
	for i := range 60 {
		sheet := &schematic.Sheet{Drawing: "E", Number: strconv.Itoa(i), Line: i + 1, Width: 1, Height: 1}
		for range 14 {
			sheet.Elements = append(sheet.Elements, &schematic.Element{Role: schematic.RoleWire})
		}
		wires := slices.Clone(sheet.Elements)
		for j := range 12 {
			e := &schematic.Element{Name: "K" + strconv.Itoa(j%8), Role: schematic.RoleDevice}
			e.Class = pick[schematic.DeviceClass](random, "", "plc", "fuse", "fuse", "switch", "contact", "contact", "coil", "lamp", "transformer", "source")
			for k := range pick(random, 2, 2, 2, 4) {
				t := schematic.Terminal{Port: schematic.Port{Name: pick(random, "", "", "", "", "L1", "N", "Q0", "24V", "PE"), Chamber: strconv.Itoa(k)}}
				switch e.Class {
				case "fuse", "switch", "contact":
					t.Joins = []int{k ^ 1}
				case "transformer":
					t.Side = schematic.InputSide + schematic.TerminalSide(k%2)
				}
				e.Terminals = append(e.Terminals, t)
				e.Connections = append(e.Connections, schematic.Connection{To: pick(random, wires...), Port: t.Port, Kind: schematic.ElectricalConnection})
			}
			sheet.Elements = append(sheet.Elements, e)
		}
		file.Sheets = append(file.Sheets, sheet)
	}
	file.Settle(&schematic.Problems{})
	return schematic.Link([]*schematic.File{file}, schematic.LinkOptions{})
}

// tapText taps the last of the elements that match a selector and whose text begins as given.
func (v *viewer) tapText(selector, text string) {
	v.t.Helper()
	found := `[...document.querySelectorAll(` + quote(selector) + `)].findLast((node) => node.textContent.trim().startsWith(` + quote(text) + `))`
	v.Wait(`((node) => {
		document.querySelector("[data-tapped]")?.removeAttribute("data-tapped");
		node?.setAttribute("data-tapped", "");
		node?.scrollIntoView({block: "center"});
		return node;
	})(` + found + `)`)
	v.Tap(v.Centre("[data-tapped]"))
}

// traceSupplyOf waits until something is selected, and taps the button for its supply.
func (v *viewer) traceSupplyOf(id, tag string) {
	v.t.Helper()
	v.waitMarks("selection", id)
	v.Wait(`document.querySelector(".trace-buttons button")?.ariaPressed === "false"`)
	v.tapText(".trace-buttons button", "Trace supply")
	v.waitText("#panel_body", "Supply of "+tag)
}

func TestAPhoneGoesFromADeadDriveToTheEmergencyStop(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, []string{"industrial.qet", corpusFile(t, "qet/industrial.qet")}, func(v *viewer, open func(sheet, rest string)) {
		v.Phone()
		open("industrial-9", "")
		v.settledView()
		v.Tap(v.Centre(`.stage [id="9ev1"]`))
		v.traceSupplyOf("9ev1", "9EV1")
		v.Screenshot("phone-supply")
		v.tapText(".supply-chain a", "9QF1")
		v.waitMarks("selection", "9qf1")
		v.Screenshot("phone-supply-breaker")
		v.tapText(".supply-chain a", "Coil 6-G14")
		v.traceSupplyOf("6kep1--2", "6KEP1")
		v.tapText(".supply-chain a", "Coil 6-G7")
		v.traceSupplyOf("6ke1--2", "6KE1")
		v.tapText(".supply-chain a", "6XPSAF")
		v.traceSupplyOf("6xpsaf", "6XPSAF")
		v.tapText(".supply-step a", "6S2")
		v.waitMarks("selection", "6s2")
		v.Screenshot("phone-supply-stop")
	})
}

func TestTheDemosMotorLeadsToItsContactorsCircuit(t *testing.T) {
	t.Parallel()
	v := viewSamples(t, "transfer-pump.qet")
	v.Phone()
	v.visit("/sheets/transfer-pump-2")
	v.settledView()
	v.Tap(v.Centre(`.stage [id="2m1"]`))
	v.traceSupplyOf("2m1", "2M1")
	v.waitText("#panel_body", "The chain is complete", "no isolation procedure")
	v.tapText(".supply-chain a", "Coil")
	v.traceSupplyOf("3k1--3", "3K1")
	v.waitText(".supply-chain", "3S1", "1F1", "on some ways only")
	v.Screenshot("phone-supply-demo")
}
