package pdftest

import (
	"fmt"
	"strings"
)

// Set returns a wiring set of A3 pages for benchmarks. Each has 120 tagged contacts on 20 wires, which lead on to the
// next page.
func Set(pages int) []byte {
	const wires, contacts = 20, 6
	var f File
	for page := 1; page <= pages; page++ {
		var b strings.Builder
		b.WriteString("0.7 w 20 20 1150 800 re S\n" + Text(1050, 28, 10, fmt.Sprintf("Page %d / %d", page, pages)))
		for column := range 10 {
			b.WriteString(Text(75+115*float64(column), 824, 10, fmt.Sprint(column)))
		}
		for wire := range wires {
			y := 70 + 37*float64(wire)
			b.WriteString(Text(30, y+3, 7, fmt.Sprintf("%d.9 / L%d", max(page-1, 1), wire)) + Text(1100, y+3, 7, fmt.Sprintf("L%d / %d.0", wire, min(page+1, pages))))
			for contact := range contacts {
				x := 100 + 165*float64(contact)
				fmt.Fprintf(&b, "q 1 0 0 1 %v %v cm 0 0 m 70 0 l S 70 0 m 92 8 l S 90 0 m 165 0 l S 68 0 m 68 3 72 3 72 0 c 72 -3 68 -3 68 0 c f Q\n", x, y)
				b.WriteString(Text(x+66, y+12, 8, fmt.Sprintf("-%dK%d", page, wire*contacts+contact+1)) + Text(x+60, y-9, 6, "13") + Text(x+92, y-9, 6, "14"))
			}
		}
		f.AddPage(Page{Width: 1190, Height: 842, Content: b.String()})
	}
	return f.Bytes()
}
