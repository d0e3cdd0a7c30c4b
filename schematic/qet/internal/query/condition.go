package query

import (
	"regexp"
	"slices"
	"strings"
)

type condition func(Record) bool

// anyOf reads conditions with OR between them.
func (p *parser) anyOf() condition {
	options := []condition{p.allOf()}
	for p.accept("or") {
		options = append(options, p.allOf())
	}
	return func(r Record) bool { return slices.ContainsFunc(options, func(c condition) bool { return c(r) }) }
}

// allOf reads conditions with AND between them.
func (p *parser) allOf() condition {
	required := []condition{p.term()}
	for p.accept("and") {
		required = append(required, p.term())
	}
	return func(r Record) bool { return !slices.ContainsFunc(required, func(c condition) bool { return !c(r) }) }
}

func (p *parser) term() condition {
	if p.accept("not") {
		inner := p.term()
		return func(r Record) bool { return !inner(r) }
	}
	if p.accept("(") {
		inner := p.anyOf()
		p.expect(")")
		return inner
	}
	column, is := p.name(), p.accept("is")
	negated := p.accept("not")
	test := p.test(column, is)
	return func(r Record) bool { return test(r.Value(column)) != negated }
}

// operators holds, for each operator, whether it is true of a smaller, an equal and a greater value.
var operators = map[string][3]bool{
	"=": {false, true, false}, "==": {false, true, false}, "!=": {true, false, true}, "<>": {true, false, true},
	"<": {true, false, false}, "<=": {true, true, false}, ">": {false, false, true}, ">=": {false, true, true},
}

var wildcards = strings.NewReplacer("%", ".*", "_", ".")

// test reads what follows a column's name, its IS and its NOT.
func (p *parser) test(column string, afterIs bool) func(value string) bool {
	var wanted []string
	switch {
	case afterIs && p.accept("null"):
		wanted = []string{""}
	case afterIs:
		wanted = []string{p.value()}
	case p.accept("in"):
		p.expect("(")
		p.list(func() { wanted = append(wanted, p.value()) })
		p.expect(")")
	case p.accept("like"):
		text := p.value()
		p.patternLength += len(text)
		pattern, err := regexp.Compile("(?is)^" + wildcards.Replace(regexp.QuoteMeta(text)) + "$")
		if err != nil {
			p.fail()
		}
		return pattern.MatchString
	default:
		if len(p.tokens) == 0 || operators[p.tokens[0]] == [3]bool{} {
			p.fail()
		}
		outcomes, other := operators[p.take("!<>=")], p.value()
		return func(value string) bool { return outcomes[compare(column, value, other)+1] }
	}
	return func(value string) bool {
		return slices.ContainsFunc(wanted, func(other string) bool { return compare(column, value, other) == 0 })
	}
}
