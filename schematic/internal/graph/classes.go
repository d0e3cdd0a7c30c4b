package graph

import (
	"regexp"
	"slices"
	"strings"

	"offpage/internal/lazy"
	"offpage/schematic/internal/model"
)

// The model has no roles for these, so they are known by the words in an element's symbol and classes.
var (
	wordStart      = lazy.Regexp(`(\p{Ll})(\p{Lu})`)
	blindWords     = lazy.Regexp(`\b(blind ?flange|blank flange|(end |pipe )?cap|plug)\b`)
	spadeWords     = lazy.Regexp(`\b(blind|spade|spectacle|blank)\b`)
	teeWords       = lazy.Regexp(`\btee\b`)
	funnelWords    = lazy.Regexp(`\b(funnel|tundish|open drain)\b`)
	wellWords      = lazy.Regexp(`\b(thermo|sensor) ?well\b`)
	orificeWords   = lazy.Regexp(`\borifice\b`)
	meterWords     = lazy.Regexp(`\b((flow|rota|mano|thermo)?meter|measuring|primary element|flow (element|nozzle)|venturi|detector|indicator|transmitter|sensor)\b`)
	multiwayWords  = lazy.Regexp(`\b(three|four|3|4) ?way\b`)
	exchangerWords = lazy.Regexp(`\b(exchanger|cooler|heater|condenser|reboiler|evaporator|chiller|jacketed)s?\b`)
)

// Classifier tells what an element is from its names. It remembers its answers, since many elements share a symbol.
type Classifier map[classQuestion]bool

type classQuestion struct {
	name  string
	words *regexp.Regexp
}

func (c Classifier) is(e *model.Element, words *regexp.Regexp) bool {
	has := func(name string) bool {
		answer, ok := c[classQuestion{name, words}]
		if !ok {
			spaced := strings.NewReplacer("_", " ", "-", " ").Replace(wordStart().ReplaceAllString(name, "$1 $2"))
			answer = words.MatchString(strings.ToLower(spaced))
			c[classQuestion{name, words}] = answer
		}
		return answer
	}
	return has(e.Symbol) || e.Data != nil && slices.ContainsFunc(e.Data.Classes, func(class model.Class) bool { return has(class.Name) })
}

// IsInLineInstrument reports whether a fitting measures, as a flow meter does. An orifice does if an instrument is
// connected to it. Otherwise it only restricts the flow.
func (c Classifier) IsInLineInstrument(n *Node) bool {
	return n.Role == model.RoleFitting &&
		(c.is(n.Element, meterWords()) || c.is(n.Element, wellWords()) || n.Count(Signal) > 0 && c.is(n.Element, orificeWords()))
}
