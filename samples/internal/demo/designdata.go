package demo

import (
	"slices"
	"strings"

	"offpage/samples/internal/ap221"
)

// services gives the lines their fluids and design conditions. A line's size and piping class are in its number.
var services = []struct{ fluid, pressure, temperature, lines string }{
	{"Crude methanol", "6 barg", "65 °C", "80-P-1001-A1, 80-P-1002-A1, 50-P-1003-A1, 25-P-1004-A1"},
	{"Crude methanol", "6 barg", "120 °C", "50-P-1005-A1"},
	{"Methanol vapour", "4 barg", "150 °C", "300-P-2001-A1"},
	{"Methanol", "4 barg", "120 °C", "100-P-3001-A1, 100-P-3002-A1"},
	{"Methanol", "10 barg", "120 °C", "80-P-3003-A1, 40-P-3004-A1, 50-P-3005-A1"},
	{"Process water", "6 barg", "150 °C", "200-P-2002-A1, 350-P-2003-A1, 80-P-2004-A1, 50-P-2005-A1, 50-P-1006-A1"},
	{"Slops", "6 barg", "150 °C", "50-P-4011-A1, 40-P-4012-A1"},
	{"Relief gas", "3.5 barg", "150 °C", "80-V-1007-A1, 100-V-1008-A1, 150-V-2007-A1, 200-V-4009-A1, 200-V-4010-A1"},
	{"Relief gas", "4 barg", "150 °C", "100-V-2006-A1, 50-V-3006-A1"},
	{"MP steam", "16 barg", "220 °C", "100-MS-4001-U2"},
	{"LP steam", "8 barg", "180 °C", "200-LS-4002-U2, 100-LS-4003-U2"},
	{"Condensate", "8 barg", "180 °C", "50-SC-2008-U2"},
	{"Cooling water", "8 barg", "60 °C", "250-CW-4004-U1, 250-CW-3007-U1"},
	{"Nitrogen", "10 barg", "65 °C", "25-N-4007-U1, 25-N-4008-U1"},
}

// describeLines makes each line a thing for which its pipes stand. A control valve's bypass has the data of its line.
func (d *drawing) describeLines() {
	for _, service := range services {
		for number := range strings.SplitSeq(service.lines, ", ") {
			var lines []ap221.Individual
			for _, name := range append([]string{number}, d.bypasses[number]...) {
				lines = append(lines, d.Individual(name, "1", d.pipesOf(name)...))
			}
			fields := strings.Split(number, "-")
			d.AddText("Fluid", service.fluid, lines...)
			d.AddProperty("Nominal diameter", "DN "+fields[0], lines...)
			d.AddText("Piping class", fields[3], lines...)
			d.AddProperty("Design pressure", service.pressure, lines...)
			d.AddProperty("Design temperature", service.temperature, lines...)
		}
	}
	d.AddProperty("Nominal diameter", "DN 20", d.individuals(d.drainValves...)...)
}

// appendNew adds a name that the list lacks. The revisions of a sheet draw the same things again.
func appendNew(names []string, name string) []string {
	if slices.Contains(names, name) {
		return names
	}
	return append(names, name)
}

// pipesOf returns the segments of a line, which are tagged 80-P-1, 80-P-1/2 and so on.
func (d *drawing) pipesOf(line string) []ap221.Ref {
	return d.find(line, func(tag string) bool { return tag == line || strings.HasPrefix(tag, line+"/") })
}

// describeDesign gives equipment its design data. An exchanger has two pressures, as in "6 barg, 8 barg": the shell's and the tubes'.
func (d *drawing) describeDesign(material, pressure, temperature string, things ...ap221.Individual) {
	if shell, tubes, ok := strings.Cut(pressure, ", "); ok {
		d.AddProperty("Shell: Design pressure", shell, things...)
		d.AddProperty("Tubes: Design pressure", tubes, things...)
	} else {
		d.AddProperty("Design pressure", pressure, things...)
	}
	d.AddProperty("Design temperature", temperature, things...)
	d.AddText("Material", material, things...)
}
