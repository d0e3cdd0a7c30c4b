package network

import (
	"cmp"
	"slices"
	"strconv"

	"offpage/schematic"
	"offpage/schematic/dexpi/internal/plant"
	"offpage/schematic/internal/meaning"
)

// connectParts connects each nozzle to its equipment, and likewise the parts that have nozzles of their own, such as the
// sections of a column.
func (m *Network) connectParts() {
	for _, it := range m.Items {
		switch {
		case it.Parent == nil:
		case it.Family == schematic.RoleNozzle:
			port := schematic.Port{Name: m.Intern(it.Name()), Chamber: m.chamberName(it.Location)}
			m.Connect(Connection{From: it, To: it.Parent, ToPort: port, Minor: it.Role != plant.Nozzle})
		case it.Family != schematic.RoleEquipment || it.Parent.Family != schematic.RoleEquipment:
		case (it.Drawn || it.OwnTag() != "") && meaning.TraitsOf(it.Class).Has(meaning.Motor):
			m.SetDriver(it.Parent, it)
		case hasNozzle(it) && meaning.TraitsOf(it.Class).Has(meaning.Section):
			m.Connect(Connection{From: it, To: it.Parent, ToPort: schematic.Port{Chamber: m.chamberName(it)}, Minor: true})
		}
	}
}

func hasNozzle(it *plant.Item) bool {
	return slices.ContainsFunc(it.Children, func(part *plant.Item) bool { return part.Family == schematic.RoleNozzle })
}

// chamberName returns a name that no other chamber of the same equipment has. It is empty if the item is no chamber.
func (m *Network) chamberName(chamber *plant.Item) string {
	if chamber == nil || chamber.Class != "Chamber" || chamber.Parent == nil {
		return ""
	}
	if m.chamberNames[chamber] != "" {
		return m.chamberNames[chamber]
	}
	count, taken := 0, map[string]bool{}
	for _, it := range chamber.Parent.Children {
		if it.Class == "Chamber" {
			count++
			name := cmp.Or(it.Name(), plant.TruncateName(it.Value("ChamberDescription")), "Chamber "+strconv.Itoa(count))
			if taken[name] {
				name += " (" + strconv.Itoa(count) + ")"
			}
			m.chamberNames[it], taken[name] = m.Intern(name), true
		}
	}
	return m.chamberNames[chamber]
}

// pipedNozzle is a nozzle of a heat exchanger, with what its pipe says.
type pipedNozzle struct {
	inside *Connection // the nozzle's connection to the exchanger
	fluid  string
	flow   schematic.Flow // seen from the exchanger; may be empty
}

// inferChambers tells the two sides of a heat exchanger apart by their fluids, where the file does not say which chamber
// a nozzle opens into. No vendor's file does. It needs four pipes. Two must have the same fluid code, and the other two
// related codes of another fluid, as "WKa" and "WKb" are beside "MNb". One of the pairs must be an inlet and an outlet.
// The nozzles' connections are then marked as inferred.
func (m *Network) inferChambers() {
	inside := map[*plant.Item]*Connection{}
	for i := range m.connections {
		c := &m.connections[i]
		if c.From.Family == schematic.RoleNozzle && c.To == c.From.Parent && meaning.TraitsOf(c.To.Class, c.To.SpecificClass()).Has(meaning.Exchanger) {
			inside[c.From] = c
		}
	}
	piped := map[*plant.Item][]pipedNozzle{}
	for i := range m.connections {
		c := &m.connections[i]
		for side, ends := range [...][2]*plant.Item{{c.To, c.From}, {c.From, c.To}} {
			if own := inside[ends[0]]; own != nil && own != c && c.Kind == schematic.ProcessConnection {
				nozzle := pipedNozzle{inside: own}
				if c.Directed {
					nozzle.flow = [...]schematic.Flow{schematic.FlowIn, schematic.FlowOut}[side]
				}
				if own.ToPort.Chamber == "" {
					nozzle.fluid = fluidCode(ends[1])
				}
				piped[own.To] = append(piped[own.To], nozzle)
			}
		}
	}
	for _, nozzles := range piped {
		m.separateSides(nozzles)
	}
}

// separateSides gives chambers to the nozzles of one exchanger, if their fluids leave no doubt.
func (m *Network) separateSides(nozzles []pipedNozzle) {
	if len(nozzles) != 4 || slices.ContainsFunc(nozzles, func(n pipedNozzle) bool { return n.fluid == "" }) {
		return
	}
	slices.SortFunc(nozzles, func(a, b pipedNozzle) int { return cmp.Compare(a.fluid, b.fluid) })
	a, b, c, d := nozzles[0], nozzles[1], nozzles[2], nozzles[3]
	twoFluids := a.fluid[0] == b.fluid[0] && b.fluid[0] != c.fluid[0] && c.fluid[0] == d.fluid[0] && (a.fluid == b.fluid || c.fluid == d.fluid)
	passesThrough := func(x, y pipedNozzle) bool { return x.flow != "" && y.flow != "" && x.flow != y.flow }
	if !twoFluids || !passesThrough(a, b) && !passesThrough(c, d) {
		return
	}
	for i, n := range nozzles {
		n.inside.ToPort.Chamber, n.inside.Reason = m.Intern(plant.TruncateName(nozzles[i/2*2].fluid)+" side"), "the side of the exchanger is told from the fluid codes"
	}
}

// fluidCode returns the code of the fluid in a pipe or a component, which its segment or its line may give.
func fluidCode(it *plant.Item) string {
	for ; it != nil; it = it.Parent {
		if code := it.Value("FluidCode", "OperFluidCode", "Fluid"); code != "" {
			return code
		}
	}
	return ""
}
