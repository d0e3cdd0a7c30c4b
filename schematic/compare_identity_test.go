package schematic_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"testing"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/load"
)

// listChanges lists each change as its status, its name, where it is and the names of its fields.
func listChanges(sheet *schematic.SheetChange) (list []string) {
	for _, c := range sheet.Changes {
		entry := fmt.Sprint(c.Status, " ", c.Name)
		if c.Where != "" {
			entry += " (" + c.Where + ")"
		}
		for _, f := range c.Fields {
			entry += ", " + f.Name
		}
		list = append(list, entry)
	}
	return list
}

func TestRegeneratedGUIDsAreNoChange(t *testing.T) {
	side := func(name string) *schematic.Set {
		return load.Paths([]string{"dexpi/testdata/regenerated-guids/" + name}, load.Options{})
	}
	expect(t, "changes", changes(schematic.Compare(side("old.xml"), side("new.xml"))), "d-1 same []")
}

func TestGeneratedValuesAreNoChangeButOthersAre(t *testing.T) {
	for _, c := range []struct {
		name, before, after string
		differs             bool
	}{
		{"SymbolName", "Primary StyleXMP_20402", "Primary StyleXMP_21445", false},
		{"SymbolName", "X816012", "X816034", false},
		{"SymbolName", "gate valve", "ball valve", true},
		{"Source", "{27B3143C-916E-458A-9098-B0BFF746FEC0}", "{664250DA-BFB2-4614-9558-5EDCDDD1AE05}", false},
		{"InlineComp.SP_ID", "3416250CF4874E4A8932E429627BB2D8", "", false},
		{"Casing: SystemUID", "A3Y7KYCSV2", "A3Y7KYD0V2", false},
		{"Owner_Handle", "3A33", "3B01", false},
		{"Handle", "lever", "wheel", true},
		{"Note.UpdateCount", "1", "2", false},
		{"ExportDateTime", "2024-01-01T10:00", "2024-02-01T10:00", false},
		{"SP_FileLastModifiedTime", "1/26/2006", "1/27/2006", false},
		{"ApprovalDate", "2024-01-01", "2024-02-01", true},
		{"SP_SetPressure", "6", "7", true},
		{"Fluid", "1", "2", true},
		{"LeaderCount", "1", "2", true},
	} {
		change := compareRevisions(func(p sheetBuilder, later int) {
			e := p.element("V-1", 10, 10)
			e.Symbol = []string{"XVT_113", "XVT_120"}[later]
			if value := []string{c.before, c.after}[later]; value != "" {
				e.Data = &schematic.Data{Attributes: []schematic.Attribute{{Name: c.name, Value: value}}, SymbolAttribute: "SymbolName"}
			}
		})
		if differs := len(change.Changes) > 0; differs != c.differs {
			t.Errorf("%s from %q to %q: got %v", c.name, c.before, c.after, change.Changes)
		}
	}
}

func TestOneAttributeDoesNotTurnIntoAnother(t *testing.T) {
	change := compareRevisions(func(p sheetBuilder, later int) {
		attributes := []schematic.Attribute{{Name: "Locked", Value: "open"}, {Name: "Fails", Value: "closed"}}
		p.element("V-1", 10, 10).Data = &schematic.Data{Attributes: attributes[later : later+1]}
	})
	expect(t, "changes", listChanges(change), "changed V-1, attribute, attribute")
}

func TestThePiecesOfALineAreToldApart(t *testing.T) {
	change := compareRevisions(func(p sheetBuilder, later int) {
		// The valve moves so far that each pipe comes nearer to where the other was.
		x := float64(20 + 160*later)
		pump, valve, tank := p.element("P-1", 10, 10), p.element("V-1", x, 10), p.element("T-1", 190, 10)
		p.add("L-1", "pipe", line(geom.Pt(x+2, 10), geom.Pt(188, 10)), valve, tank)
		p.add("L-1", "pipe", line(geom.Pt(12, 10), geom.Pt(x-2, 10)), pump, valve)
		if later == 0 {
			p.add("L-1", "pipe", line(geom.Pt(10, 50), geom.Pt(20, 50)))
		}
	})
	expect(t, "changes", listChanges(change),
		"changed L-1 (between T-1 and V-1), form", "changed L-1 (between P-1 and V-1), form", "removed L-1 (near 15, 50)", "moved V-1, position")
}

func TestUUIDsComeFirstButAreNotNeeded(t *testing.T) {
	swapped := compareRevisions(func(p sheetBuilder, later int) {
		p.element([]string{"K1", "K2"}[later], 10, 10).UUID = "a"
		p.element([]string{"K2", "K1"}[later], 50, 10).UUID = "b"
	})
	expect(t, "swapped tags", listChanges(swapped), "changed K1, tag", "changed K2, tag")

	regenerated := compareRevisions(func(p sheetBuilder, later int) {
		p.element("K1", 10, 10).UUID = fmt.Sprint("a", later)
		p.element("", 50, 10).UUID = fmt.Sprint("b", later)
	})
	expect(t, "new UUIDs", listChanges(regenerated))
}

func TestSheetsMatchByTheirElementsAndByTheirNumbersInAnySpelling(t *testing.T) {
	project := func(uuids ...string) *schematic.Set {
		var sheets []sheetBuilder
		for i, uuid := range uuids {
			sheets = append(sheets, newSheet("D", fmt.Sprint(i+1), ""))
			sheets[i].element(uuid, 10, 10).UUID = uuid
		}
		return link(settledFile("f", nil, sheets...))
	}
	expect(t, "inserted", changes(schematic.Compare(project("a", "b"), project("a", "new", "b"))),
		"d-1 same []", "d-2 added []", "d-3 changed [{number 2 3}]")

	spelled := func(drawing, number string) *schematic.Set {
		p := newSheet(drawing, number, "")
		p.Title, p.Data = "Feed", &schematic.Data{Attributes: []schematic.Attribute{{Name: "SheetNumber", Value: number}}}
		return link(settledFile("f", nil, p))
	}
	expect(t, "respelled", changes(schematic.Compare(spelled("pid", "01"), spelled("PID", "1"))), "pid-1 same []")
}

func TestRolesFlowsAndBoldTextAreCompared(t *testing.T) {
	change := compareRevisions(func(p sheetBuilder, later int) {
		pump, valve := p.element("P-1", 10, 10), p.element("V-1", 50, 10)
		valve.Role = []schematic.Role{schematic.RoleIsolatingValve, schematic.RoleCheckValve}[later]
		pump.Connections = []schematic.Connection{{To: valve, Flow: []schematic.Flow{schematic.FlowOut, schematic.FlowIn}[later]}}
		text := &schematic.Text{Value: "P", Size: 3, Length: 3, Matrix: geom.Identity(), Bold: later == 1}
		p.place(pump, schematic.NewSymbol("", []schematic.Item{text}), geom.Translate(geom.Pt(10, 20)))
	})
	expect(t, "changes", listChanges(change), "changed P-1, lettering", "changed V-1, role", "changed V-1 – P-1, flow")
}

func TestPicturesAreComparedByTheirPixels(t *testing.T) {
	picture := func(shade uint8, level png.CompressionLevel, m geom.Matrix) *schematic.Picture {
		pixels, file := image.NewGray(image.Rect(0, 0, 8, 8)), &bytes.Buffer{}
		pixels.Pix[0] = shade
		if err := (&png.Encoder{CompressionLevel: level}).Encode(file, pixels); err != nil {
			t.Fatal(err)
		}
		return &schematic.Picture{Data: file.Bytes(), MediaType: "image/png", Width: 8, Height: 8, Matrix: m}
	}
	upright, mirrored := geom.Identity(), geom.Translate(geom.Pt(8, 0)).Mul(geom.Scale(-1, 1))
	for after, differs := range map[*schematic.Picture]bool{
		picture(1, png.NoCompression, upright):    false,
		picture(2, png.BestCompression, upright):  true,
		picture(1, png.BestCompression, mirrored): true,
	} {
		change := compareRevisions(func(p sheetBuilder, later int) {
			shape := &schematic.Shape{Path: geom.Rect(0, 0, 8, 8).Outline(), Picture: []*schematic.Picture{picture(1, png.BestCompression, upright), after}[later]}
			p.add("logo", "", schematic.NewSymbol("", []schematic.Item{shape}))
		})
		if len(change.Changes) > 0 != differs {
			t.Errorf("got %v, want a change: %v", change.Changes, differs)
		}
	}
}
