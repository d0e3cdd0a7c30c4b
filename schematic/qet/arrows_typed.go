package qet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic"
)

// place is a cell of a folio. A part that the project's pattern does not show is "" or anyColumn.
type place struct {
	folio  *folio
	row    string
	column int
}

const anyColumn = -9

// destination is a place as an arrow's text names it.
type destination struct {
	place
	text string
}

// maxDestination is the length of the longest pattern and text that are read as a destination.
const maxDestination = 100

func (e *element) place() place {
	row, column, _ := e.folio.sheet.Grid.Locate(e.origin())
	return place{e.folio, row, column}
}

// destinationReader reads texts by the project's pattern for the labels of arrows.
type destinationReader struct {
	pattern           *regexp.Regexp // nil if the pattern cannot be read backwards
	byNumber, byLabel map[string]*folio
}

var (
	patternVariable = lazy.Regexp(`%(id|total|LM|prefix|[fFMlc]|\{[^}]*\})`)
	variableGroups  = map[string]string{
		"%f": `0*(?P<number>\d+)`, "%id": `0*(?P<number>\d+)`, "%F": `(?P<label>.+?)`, "%l": `(?P<row>[A-Za-z]{1,3})`, "%c": `(?P<column>\d+)`,
	}
)

func (p *project) newDestinationReader() destinationReader {
	r := destinationReader{byNumber: map[string]*folio{}, byLabel: map[string]*folio{}}
	for _, f := range p.folios {
		_, taken := r.byLabel[f.label]
		if r.byNumber[f.sheet.Number], r.byLabel[f.label] = f, f; taken {
			r.byLabel[f.label] = nil
		}
	}
	if len(p.arrowPattern) > maxDestination {
		return r
	}
	expression, rest := `^\(?`, strings.TrimSpace(p.arrowPattern)
	for at := patternVariable().FindStringIndex(rest); at != nil; at = patternVariable().FindStringIndex(rest) {
		group, ok := variableGroups[rest[at[0]:at[1]]]
		if !ok {
			group = `.*?`
		}
		expression, rest = expression+regexp.QuoteMeta(rest[:at[0]])+` *`+group+` *`, rest[at[1]:]
	}
	r.pattern, _ = regexp.Compile(expression + regexp.QuoteMeta(rest) + `\)?$`)
	return r
}

// destinationOf returns the place that one of an arrow's texts names. Its folio is nil if the project has none of that name.
func (r destinationReader) destinationOf(arrow *element) (destination, bool) {
	for _, t := range arrow.texts {
		text := strings.TrimSpace(t.Text)
		if r.pattern == nil || len(text) > maxDestination {
			continue
		}
		match := r.pattern.FindStringSubmatch(text)
		if match == nil {
			continue
		}
		to := destination{place{column: anyColumn}, text}
		for i, name := range r.pattern.SubexpNames() {
			switch name {
			case "number":
				to.folio = r.byNumber[match[i]]
			case "label":
				to.folio = r.byLabel[match[i]]
			case "row":
				to.row = strings.ToUpper(match[i])
			case "column":
				to.column, _ = strconv.Atoi(match[i])
			}
		}
		return to, true
	}
	return destination{}, false
}

// names returns the ways in which a pattern can name a place.
func (p place) names() []place {
	return []place{p, {p.folio, "", p.column}, {p.folio, p.row, anyColumn}, {p.folio, "", anyColumn}}
}

// looseArrows returns the arrows that are not linked, by each name of their place.
func (p *project) looseArrows() map[place][]*element {
	loose := map[place][]*element{}
	for e := range p.elements() {
		if e.isArrow() && e.partner == nil {
			for _, name := range e.place().names() {
				loose[name] = append(loose[name], e)
			}
		}
	}
	return loose
}

// typedLink is where the text of an unlinked arrow leads: to a partner, or else to a sheet as a whole.
type typedLink struct {
	text    string
	partner *element
	sheet   *schematic.Sheet
}

// maxCandidates is the most unlinked arrows in one place among which a partner is looked for.
const maxCandidates = 64

// followTypedDestinations infers links for the arrows on which the author typed a destination. Two arrows are paired only
// if neither could be meant for another. In any doubt, an arrow leads to the folio that it names.
func (p *project) followTypedDestinations() map[*element]typedLink {
	reader, loose := p.newDestinationReader(), p.looseArrows()
	destinations := map[*element]destination{}
	for e := range p.elements() {
		if e.isArrow() && e.partner == nil {
			if to, ok := reader.destinationOf(e); ok {
				destinations[e] = to
			}
		}
	}
	choices, chosenBy := map[*element]*element{}, map[*element]int{}
	for e, to := range destinations {
		if choice := choosePartner(e, loose[to.place], destinations); choice != nil {
			choices[e] = choice
			chosenBy[choice]++
		}
	}
	links := map[*element]typedLink{}
	for e, to := range destinations {
		other := choices[e]
		_, otherIsTyped := destinations[other]
		link := typedLink{text: to.text}
		switch {
		case other != nil && otherIsTyped && choices[other] == e:
			link.partner = other
		case other != nil && !otherIsTyped && chosenBy[other] == 1:
			link.partner, links[other] = other, typedLink{partner: e}
		case to.folio != nil && to.folio != e.folio:
			link.sheet = to.folio.sheet
		}
		links[e] = link
	}
	return links
}

// choosePartner returns the only one of the arrows in a place that can be the partner, or nil. It must point the other way,
// and name no place but the arrow's own. Among several, such as three phases, the wire's number decides.
func choosePartner(arrow *element, there []*element, destinations map[*element]destination) *element {
	if len(there) > maxCandidates {
		return nil
	}
	here := arrow.place().names()
	candidates := slices.DeleteFunc(slices.Clone(there), func(other *element) bool {
		back, isTyped := destinations[other]
		return other.is(arrow.definition.LinkType) || isTyped && !slices.Contains(here, back.place)
	})
	if number := arrow.wireNumber(); len(candidates) > 1 && number != "" {
		candidates = slices.DeleteFunc(candidates, func(other *element) bool { return other.wireNumber() != number })
	}
	if len(candidates) != 1 {
		return nil
	}
	// An arrow that names no place, on a wire of another number, has only its cell in its favour.
	ours, theirs := arrow.wireNumber(), candidates[0].wireNumber()
	if _, namesUs := destinations[candidates[0]]; !namesUs && ours != "" && theirs != "" && ours != theirs {
		return nil
	}
	return candidates[0]
}

func (e *element) wireNumber() string {
	if len(e.wires) == 0 {
		return ""
	}
	return e.wires[0].Name
}
