package markup

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/caption"
	"offpage/internal/lazy"
	"offpage/internal/prose"
	"offpage/internal/say"
	"offpage/schematic"
)

// The viewer has the same colours and titles, in web/static/features/paper/ and web/static/captions/traces.js.
// A browser test compares the two.
var (
	traceColour = Colour(schematic.RGB(0xff, 0x8a, 0x00))
	shutColour  = Colour(schematic.RGB(0x12, 0x91, 0x5a))
	openColour  = Colour(schematic.RGB(0xe5, 0x48, 0x4d))
)

const shutBadge, openBadge = "×", "!"

// OfTrace marks a trace of the set. The legend has all that the trace says: the valves to shut, the ways that stay open,
// the warnings and the notice.
func OfTrace(set *schematic.Set, trace schematic.Trace) Markup {
	special := map[[2]string]Mark{}
	for _, f := range trace.Close {
		special[[2]string{f.Sheet, f.ID}] = Mark{Colour: shutColour, Badge: badgeOf(f, shutBadge), Tint: true}
	}
	for _, f := range trace.Open {
		special[[2]string{f.Sheet, f.ID}] = Mark{Colour: openColour, Badge: openBadge}
	}
	h := Highlight{Name: title(trace), Colour: traceColour, Marks: map[string][]Mark{}}
	var hasArrows, hasUnknown bool
	for _, sheet := range trace.Sheets {
		for _, e := range sheet.Elements {
			if e.OtherLine { // it would pass for a part of the line
				continue
			}
			mark := special[[2]string{sheet.ID, e.ID}]
			mark.ID, mark.Arrow, mark.Dashed = e.ID, e.Arrow, e.UnknownDirection
			h.Marks[sheet.ID] = append(h.Marks[sheet.ID], mark)
			hasArrows, hasUnknown = hasArrows || e.Arrow != schematic.Arrow{}, hasUnknown || e.UnknownDirection
		}
	}
	if trace.Notice != "" {
		h.Notes = append(h.Notes, Note{Text: trace.Notice, Bold: true})
	}
	if trace.Kind == schematic.TraceIsolate {
		h.Notes = slices.Concat(h.Notes,
			findingNotes(set, trace.Close, Note{Text: say.Shut, Badge: shutBadge, Colour: shutColour}, say.NoValve),
			findingNotes(set, trace.Open, Note{Text: say.StillOpen, Badge: openBadge, Colour: openColour}, say.NothingOpen))
	}
	if trace.Kind == schematic.TraceSupply {
		h.Notes = append(h.Notes, supplyNotes(set, trace)...)
	}
	if hasArrows {
		h.Notes = append(h.Notes, Note{Text: say.FlowDirection, Arrow: true})
	}
	if hasUnknown {
		h.Notes = append(h.Notes, Note{Text: say.UnknownDirection, Dashed: true})
	}
	for _, line := range trace.WarningLines() {
		h.Notes = append(h.Notes, Note{Text: say.ToCheck + ": " + line})
	}
	return Markup{h}
}

// badgeOf returns the number of a finding, or the sign if it has none.
func badgeOf(f schematic.Finding, sign string) string {
	return cmp.Or(prose.If(f.Number > 0, strconv.Itoa(f.Number)), sign)
}

var namesLine = lazy.Regexp(`^(a )?(line|net|signal|tag) `)

func title(trace schematic.Trace) string {
	capitalise := func(ascii string) string { return strings.ToUpper(ascii[:1]) + ascii[1:] }
	switch {
	case trace.Kind == schematic.TraceLine && namesLine().MatchString(trace.Subject):
		return capitalise(trace.Subject)
	case trace.Kind == schematic.TraceLine:
		return "Lines of " + trace.Subject
	case trace.Kind == schematic.TraceIsolate:
		return "Isolation of " + trace.Subject
	case trace.Kind != schematic.TraceTo:
		return capitalise(cmp.Or(string(trace.Kind), "trace")) + " of " + trace.Subject
	}
	for _, sheet := range trace.Sheets {
		for _, e := range sheet.Elements {
			if e.Stop {
				return "Way from " + trace.Subject + " to " + cmp.Or(e.Label, e.Name)
			}
		}
	}
	return "No way from " + trace.Subject + " to " + cmp.Or(trace.To.Name, trace.To.ID)
}

// findingNotes returns a note like the model for each finding, such as "Shut: HV-1 (PID-100 / 2)", or one that says none.
func findingNotes(set *schematic.Set, findings []schematic.Finding, model Note, none string) (notes []Note) {
	if len(findings) == 0 {
		return []Note{{Text: model.Text + ": " + none}}
	}
	for _, f := range findings {
		note := model
		note.Badge = badgeOf(f, model.Badge)
		note.Text = fmt.Sprintf("%s: %s (%s)", model.Text, f.Caption(), sheetName(set, f.Sheet))
		if f.Reason != "" {
			note.Text += ": " + f.Reason
		}
		notes = append(notes, note)
	}
	return notes
}

// supplyNotes returns a note for each line of a supply trace's answer, such as "Fed through: F1 · 2-B3 · fuse".
func supplyNotes(set *schematic.Set, trace schematic.Trace) []Note {
	notes := []Note{{Text: trace.Subject + ": " + trace.SupplyVerdict(), Bold: true}}
	add := func(heading string, steps []schematic.SupplyStep) {
		for _, s := range steps {
			place := cmp.Or(s.Grid, sheetName(set, s.Sheet))
			notes = append(notes, Note{Text: heading + ": " + prose.Join(" · ", s.Caption(), place, string(s.Class), s.Terminals, s.Remark())})
		}
	}
	if add(say.FedThrough, trace.Supply); len(trace.Open) > 0 {
		notes = append(notes, findingNotes(set, trace.Open, Note{Text: say.StopsAt, Badge: openBadge, Colour: openColour}, "")...)
	}
	add(say.Return, trace.Return)
	add(say.OtherTerminals, trace.Others)
	add(say.GoesDead, trace.Dead)
	return notes
}

func sheetName(set *schematic.Set, id string) string {
	sheet := set.Sheet(id)
	if sheet == nil {
		return id
	}
	return strings.TrimSuffix(caption.Drawing(sheet.Drawing, sheet.Source)+" / "+caption.OwnNumber(sheet.Drawing, sheet.Number), " / ")
}
