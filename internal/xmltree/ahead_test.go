package xmltree

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"offpage/internal/codes"
)

type faultLog []string

func (l *faultLog) Addf(_ codes.Severity, _ string, line int, format string, args ...any) {
	*l = append(*l, fmt.Sprint(line, ": ", fmt.Sprintf(format, args...)))
}

func TestReadingAheadChangesNothing(t *testing.T) {
	deep := strings.Repeat("<d>", MaxDepth-1) + strings.Repeat("</d>", MaxDepth-1) // too deep only where it stands
	sound := []string{"<a>t</a>", "<b x='1' y=\"&lt;\"/>", "\n", "text", "<c><a/>\n<b>u<!-- -->v</b></c>", "<!-- <a>no</a> -->", "<![CDATA[<b/>]]>", "<?p <a/> ?>"}
	faulty := []string{"<a>", "</a>", "</r>", "<b x=1>", "<b x='<a/>'/>", "<a>&bad;</a>", "<", "<c", "<!--", "<a>" + deep}
	random := rand.New(rand.NewPCG(1, 2))
	for range 80 {
		src := "<r>"
		for range 12 {
			pieces := sound
			if random.IntN(8) == 0 {
				pieces = faulty
			}
			src += pieces[random.IntN(len(pieces))]
		}
		src += "</r>"
		budget := []int{MaxNodes, MaxNodes, random.IntN(40)}[random.IntN(3)]
		var wantFaults faultLog
		want := parseInTwo(src, len(src), budget, &wantFaults)
		for middle := 0; middle < len(src); middle += 1 + len(src)/12 {
			var faults faultLog
			if got := parseInTwo(src, middle, budget, &faults); !reflect.DeepEqual(got, want) || !reflect.DeepEqual(faults, wantFaults) {
				t.Fatalf("%q, read ahead from %d with a budget of %d, gives another tree or other faults:\n%q\nwant %q", src, middle, budget, faults, wantFaults)
			}
		}
	}
}

func TestWholeElementsAreReadAhead(t *testing.T) {
	const src = "<r><s><a/><b>t</b></s>\n<c><d/></c><e x=1/><f/></r>"
	var got []string
	for _, e := range readAhead(src, len("<r><s><a"), MaxNodes) {
		got = append(got, fmt.Sprint(e.node.Line, src[e.start:e.end]))
	}
	if want := []string{"1<b>t</b>", "2<c><d/></c>"}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
