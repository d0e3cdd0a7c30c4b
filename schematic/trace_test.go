package schematic_test

import (
	"testing"

	"offpage/schematic"
)

// plant is P-1 – L-1 – out ⇒ in – L-2 – tee, with two branches from the tee; B-2 reaches a third sheet directly.
func plant() *schematic.Set {
	one, two, three := newSheet("D", "1", ""), newSheet("D", "2", ""), newSheet("D", "3", "")
	one.connector("out", schematic.OffPage, one.element("L-1", 0, 0, one.element("P-1", 0, 0)))
	tee := two.element("tee", 0, 0, two.element("L-2", 0, 0, two.connector("in", schematic.OnPage)))
	two.element("B-1", 0, 0, tee)
	two.element("B-2", 0, 0, tee, three.element("P-1", 0, 0))
	return link(settledFile("f", []schematic.Pair{pair("f", "out", "in")}, one, two, three))
}

func TestTrace(t *testing.T) {
	traced := func(sheet, id string, all bool) (reached []string) {
		trace, ok := plant().Trace(sheet, id, all)
		if ok != (len(trace.Sheets) > 0) {
			t.Errorf("the trace from %s#%s reaches %d sheets and reports %v", sheet, id, len(trace.Sheets), ok)
		}
		for _, s := range trace.Sheets {
			for _, e := range s.Elements {
				reached = append(reached, s.ID+" "+e.Name+map[bool]string{true: "!"}[e.Stop])
			}
		}
		return reached
	}
	network := []string{"d-1 P-1", "d-1 L-1", "d-1 out", "d-2 in", "d-2 L-2", "d-2 tee", "d-2 B-1", "d-2 B-2", "d-3 P-1"}
	expect(t, "run", traced("d-1", "p-1", false), "d-1 P-1", "d-1 L-1", "d-1 out", "d-2 in", "d-2 L-2", "d-2 tee!")
	expect(t, "network", traced("d-1", "p-1", true), network...)
	expect(t, "from a junction", traced("d-2", "tee", false), network...)
	expect(t, "without a connector", traced("d-3", "p-1", false), "d-2 tee!", "d-2 B-2", "d-3 P-1")
	expect(t, "from nothing", traced("d-1", "tee", false))
}
