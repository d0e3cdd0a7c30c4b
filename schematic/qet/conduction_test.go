package qet_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

func TestWhatASymbolIsAndWhereItConducts(t *testing.T) {
	pin := func(x, y int, heading string) string {
		return fmt.Sprintf(`<terminal uuid="{%s%d}" x="%[2]d" y="%d" orientation="%[1]s"/>`, heading, x, y)
	}
	line := func(x1, y1, x2, y2 int) string {
		return fmt.Sprintf(`<line x1="%d" y1="%d" x2="%d" y2="%d" style="line-style:normal;line-weight:normal"/>`, x1, y1, x2, y2)
	}
	column := pin(0, -20, "n") + pin(0, 20, "s")
	columns := column + pin(20, -20, "n") + pin(20, 20, "s")
	blade := line(0, -20, 0, -10) + line(0, 20, 0, 10) + line(0, 10, -6, -10)
	changeover := pin(0, -20, "n") + pin(-10, 20, "s") + pin(10, 20, "s") +
		line(0, -20, 0, -10) + line(0, -10, -12, 8) + line(-10, 12, -10, 20) + line(10, 12, 10, 20)
	for _, c := range []struct{ name, parts, want string }{
		{"開閉器", column + blade, "switch [1] [0]"},
		{"開閉器", changeover, "switch [1 2] [0] [0]"},
		{"Box", column, " [] []"},
		{"Motor circuit breaker", columns, "breaker [2] [3] [0] [1]"},
		{"Fuse", column + strings.Replace(pin(0, 20, "s"), "{s0}", "{again}", 1), "fuse [1] [0] []"},
		{"Light switch", column + blade, "switch [1] [0]"},
		{"Proximity switch", column, " [] []"},
		{"Battery", column, "source [] []"},
		{"Batterie de condensateurs", column, " [] []"},
		{"Inverseur de source", column, " [] []"},
		{"Inverseur de source", changeover, "switch [1 2] [0] [0]"},
		{"Pulse generator", column, " [] []"},
		{"Shunt trip for circuit breaker", column, " [] []"},
		{"Sicherungsüberwachung", column, " [] []"},
		{"Motor starter", columns, " [] [] [] []"},
		{"Mains filter", columns, " [] [] [] []"},
		{"Battery charger", pin(0, -20, "n") + pin(20, -20, "n"), " [] []"},
	} {
		symbol := strings.Replace(define(c.parts), "<description>", `<names><name lang="en">`+c.name+"</name></names><description>", 1)
		set := read(symbol, folio("", place("s", "a", 100, 100), place("lamp", "b", 200, 100), wire("a.n0", "b.n", "")))
		elements := set.Sheets[0].Elements
		e := elements[slices.IndexFunc(elements, func(e *schematic.Element) bool { return e.Symbol == c.name })]
		got := string(e.Class)
		for _, terminal := range e.Terminals {
			got += fmt.Sprint(" ", terminal.Joins)
		}
		equal(t, c.name+": "+got, c.name+": "+c.want)
	}
}
