package demo

import (
	"fmt"
	"io"
	"strings"
)

const dataSheetPath = "documents/cp-50-160-data-sheet.svg"

var dataSheetRows = [][4]string{
	{"Liquid", "Methanol and water", "Speed", "2900 rpm"},
	{"Temperature", "20 to 110 °C", "Impeller", "160 mm, closed"},
	{"Density", "750 to 960 kg/m³", "Suction, discharge", "DN 65, DN 50, PN 16"},
	{"Rated flow", "12 m³/h", "Casing, impeller", "Stainless steel 316"},
	{"Rated head", "32 m", "Seal, version 2", "Single mechanical"},
	{"Minimum flow", "3 m³/h", "Seal, version 3", "Double mechanical"},
	{"NPSH required", "1.8 m", "Motor", "IM-100L-2, 3 kW, Ex db"},
}

// writeDataSheet writes an A4 page. It has no style sheet, so it looks the same under any content security policy.
func writeDataSheet(out io.Writer) error {
	var b strings.Builder
	text := func(x, y, size float64, attributes, value string) {
		fmt.Fprintf(&b, "<text x=\"%g\" y=\"%g\" font-size=\"%g\"%s>%s</text>\n", x, y, size, attributes, value)
	}
	path := func(colour string, width float64, format string, args ...any) {
		fmt.Fprintf(&b, "<path d=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%g\"/>\n", fmt.Sprintf(format, args...), colour, width)
	}
	const bold, grey, middle, end = ` font-weight="bold"`, ` fill="#555"`, ` text-anchor="middle"`, ` text-anchor="end"`
	b.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" width="210mm" height="297mm" viewBox="0 0 210 297" font-family="Arial, Helvetica, sans-serif">
<title>Pump data sheet CP-50-160</title>
<rect width="210" height="297" fill="#fff"/>
`)
	text(20, 26, 7, bold, "Pump data sheet")
	text(190, 26, 7, end, "CP-50-160")
	text(20, 33, 3.5, grey, "End-suction centrifugal pump for P-101A/B, P-201 and P-301A/B")
	path("#000", 0.5, "M20 37H190")
	text(20, 49, 4.5, bold, "Duty")
	text(108, 49, 4.5, bold, "Construction")
	for i, row := range dataSheetRows {
		y := 58 + 8*float64(i)
		text(20, y, 3.4, grey, row[0])
		text(56, y, 3.4, "", row[1])
		text(108, y, 3.4, grey, row[2])
		text(144, y, 3.4, "", row[3])
		path("#ccc", 0.2, "M20 %gH102M108 %[1]gH190", y+2.5)
	}

	// The chart has 6 mm to 1 m³/h and 3 mm to 1 m of head.
	text(20, 127, 4.5, bold, "Performance curve")
	for flow := 0.0; flow <= 24; flow += 4 {
		path("#ccc", 0.2, "M%g 136V256", 36+6*flow)
		text(36+6*flow, 262, 3.2, middle, fmt.Sprint(flow))
	}
	for head := 0.0; head <= 40; head += 5 {
		path("#ccc", 0.2, "M36 %gH180", 256-3*head)
		text(33, 257-3*head, 3.2, end, fmt.Sprint(head))
	}
	path("#000", 0.4, "M36 136V256H180")
	path("#0050a0", 0.8, "M36 148Q108 148 180 196")
	path("#000", 0.3, "M36 160H108V256M106.5 160a1.5 1.5 0 1 0 3 0a1.5 1.5 0 1 0-3 0")
	text(112, 156, 3.4, "", "Rated point: 12 m³/h, 32 m")
	text(108, 270, 3.4, middle, "Flow, m³/h")
	text(-196, 23, 3.4, middle+` transform="rotate(-90)"`, "Head, m")
	text(20, 285, 2.8, grey, "A sample document of Offpage. The pump and its figures are made up.")
	_, err := io.WriteString(out, b.String()+"</svg>\n")
	return err
}
