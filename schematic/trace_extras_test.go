package schematic_test

import (
	"strings"
	"testing"

	"offpage/schematic"
)

func TestIsolationWithExtras(t *testing.T) {
	set := linkSketches(newSketch("1", "E3 - V1 - E1 - V2 - E2 - V3 - f1 - V4 - E4 - V6", "f1 - V5", "E1 - CK1 - V7 - E5", "E6"))
	for _, c := range []struct {
		extras, subject       string
		close, open, warnings []string
	}{
		{"", "E1", []string{"V1", "V2", "V7"}, nil, nil},
		{"also:E1", "E1", []string{"V1", "V2", "V7"}, nil, nil},
		{"also:E2", "E1 and E2", []string{"V1", "V3", "V7"}, nil, []string{"V2: both its sides are inside"}},
		{"also:E6", "E1 and E6", []string{"V1", "V2", "V7"}, []string{"E6: no pipe"}, nil},
		{"not:V2 not:V2", "E1", []string{"V1", "V7", "V3"}, nil, []string{"V2: goes on past it", "E2: inside the isolation"}},
		{
			"also:E2 not:V3 not:V5", "E1 and E2", []string{"V1", "V7", "V4"}, []string{"V5: an open end"},
			[]string{"V3: goes on past it", "V5: goes on past it", "V2: both its sides"},
		},
		{"not:V4 not:CK1", "E1", []string{"V1", "V2", "V7"}, nil, []string{"V4: changes nothing", "CK1: changes nothing"}},
	} {
		t.Run(c.extras, func(t *testing.T) {
			var extras []schematic.TraceExtra
			for word := range strings.FieldsSeq(c.extras) {
				kind, name, _ := strings.Cut(word, ":")
				extras = append(extras, schematic.TraceExtra{Kind: schematic.TraceExtraKind(kind), Place: set.Find(name)[0]})
			}
			trace, _ := set.FollowWith(schematic.TraceRequest{Kind: schematic.TraceIsolate, From: set.Find("E1")[0]}, extras...)
			expect(t, "subject", []string{trace.Subject}, c.subject)
			expectFindings(t, "close", trace.Close, c.close...)
			expectFindings(t, "open", trace.Open, c.open...)
			expectFindings(t, "warnings", trace.Warnings, c.warnings...)
			for i, valve := range trace.Close {
				if valve.Number != i+1 {
					t.Errorf("%s has the number %d", valve.Name, valve.Number)
				}
			}
			if _, ok := set.FollowWith(schematic.TraceRequest{Kind: schematic.TraceRun, From: trace.From}, extras...); ok != (extras == nil) {
				t.Errorf("a run with these extras gives %v", ok)
			}
		})
	}
}
