package browsertest

import (
	"encoding/json"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"offpage/render"
	"offpage/render/markup"
	"offpage/schematic"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

func TestTheViewerAndTheCommandMarkATraceAlike(t *testing.T) {
	t.Parallel()
	const unknownFlow = "pid-7-1"
	files := append(plantFiles(), demoDrawing, sampleFile(demoDrawing))
	set, v := loadFiles(t, files...), viewFiles(t, files...)
	for _, c := range []struct {
		kind      schematic.TraceKind
		sheet, id string
		want      string
	}{
		{schematic.TraceIsolate, "pid-4100-1", "t-101", "Still open: PSV-101"},
		{schematic.TraceDownstream, "pid-4100-1", "p-101a", "Direction of flow"},
		{schematic.TraceDownstream, unknownFlow, "v-1", "Direction unknown"},
		{schematic.TraceLine, "pid-4100-1", "hv-1006", "Line 50-P-1003-A1"},
	} {
		v.visit(fmt.Sprintf("/sheets/%s?%s=%[1]s/%[3]s", c.sheet, c.kind, c.id))
		v.waitFor("[data-marks=trace]")
		v.download("pdf")
		posted := browser.Eval[string](v.Tab, "window.posted")
		expectAll(t, "the viewer's legend", posted, c.want)
		var got struct{ Highlights markup.Markup }
		webtest.Check(t, json.Unmarshal([]byte(strings.Replace(posted, `"notes":[]`, `"notes":null`, 1)), &got))
		trace, _ := set.Follow(schematic.TraceRequest{Kind: c.kind, From: schematic.Place{Sheet: c.sheet, ID: c.id}})
		want := markup.OfTrace(set, trace)
		if !reflect.DeepEqual(got.Highlights, want) {
			t.Errorf("%s of %s:\nthe viewer has  %+v\nthe command has %+v", c.kind, c.id, got.Highlights, want)
		}

		var command strings.Builder
		webtest.Check(t, render.SVG(&command, set.Sheet(c.sheet), render.Options{Inline: true, Markup: want}))
		_, viewed := v.download("svg")
		for _, difference := range layoutDifferences(v.layoutOf(string(viewed)), v.layoutOf(command.String())) {
			t.Errorf("%s of %s: %s", c.kind, c.id, difference)
		}
	}
}

// pagePart is something on a page, with the left, top, right and bottom of its box in millimetres.
type pagePart struct {
	What  string
	Edges [4]float64
}

// layoutOf returns the paper of an SVG, its texts, and the shapes in a trace's colours. Strokes that look alike count as one.
func (v *viewer) layoutOf(svg string) []pagePart {
	v.t.Helper()
	return browser.Eval[[]pagePart](v.Tab, `((markup) => {
		const holder = document.body.appendChild(document.createElement("div"));
		holder.innerHTML = markup;
		const toSheet = holder.querySelector("svg").getScreenCTM().inverse(), parts = new Map();
		for (const node of holder.querySelectorAll("text, path, rect, polygon")) {
			const [fill, stroke] = ["fill", "stroke"].map((name) => node.getAttribute(name));
			const isMark = (colour) => ["#ff8a00", "#12915a", "#e5484d"].includes(colour);
			const {strokeWidth, strokeDasharray} = getComputedStyle(node);
			const What = node.matches("text") ? node.textContent : node.matches(".paper") ? "paper" : isMark(fill) ? "fill " + fill :
				isMark(stroke) && ["stroke", stroke, strokeWidth, strokeDasharray].join(" ").replace(/[\d.]+px/g, (n) => parseFloat(n).toFixed(1));
			if (!What) continue;
			const box = node.getBoundingClientRect(), key = isMark(stroke) ? What : parts.size;
			const [low, high] = [[box.left, box.top], [box.right, box.bottom]].map((at) => new DOMPoint(...at).matrixTransform(toSheet));
			const Edges = [low.x, low.y, high.x, high.y].map((edge, i) => (i < 2 ? Math.min : Math.max)(edge, parts.get(key)?.Edges[i] ?? edge));
			parts.set(key, {What, Edges});
		}
		holder.remove();
		return [...parts.values()];
	})(`+quote(svg)+`)`)
}

// layoutDifferences names each part that the other page does not have in the same place.
func layoutDifferences(viewer, command []pagePart) (differences []string) {
	const tolerance = 0.5 // mm
	for _, part := range viewer {
		twin := slices.IndexFunc(command, func(other pagePart) bool {
			return other.What == part.What && slices.EqualFunc(other.Edges[:], part.Edges[:], func(a, b float64) bool { return math.Abs(a-b) < tolerance })
		})
		if twin < 0 {
			differences = append(differences, fmt.Sprintf("only the viewer has %q at %.1f", part.What, part.Edges))
		} else {
			command = slices.Delete(command, twin, twin+1)
		}
	}
	for _, part := range command {
		differences = append(differences, fmt.Sprintf("only the command has %q at %.1f", part.What, part.Edges))
	}
	return differences
}
