package query

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"offpage/internal/lazy"
)

// MaxLength is the most bytes that a query may have.
const MaxLength = 4096

var tokenPattern = lazy.Regexp(`'(?:[^']|'')*'|"[^"]*"|\w+|[!<>=]+|\S`)

// parser reads tokens. After the first fault it has none left.
type parser struct {
	tokens []string
	err    error

	patternLength int // of all LIKE patterns so far
}

// Parse reads a query. Its error completes the sentence "the query ...".
func Parse(sql string) (*Query, error) {
	if len(sql) > MaxLength {
		return nil, fmt.Errorf("is longer than %d bytes", MaxLength)
	}
	p, q := parser{tokens: tokenPattern().FindAllString(sql, -1)}, &Query{limit: -1}
	p.expect("select")
	q.distinct = p.accept("distinct")
	p.list(func() { q.Columns = append(q.Columns, p.column()) })
	p.expect("from")
	q.View = p.name()
	if p.accept("where") {
		q.where = p.anyOf()
	}
	if p.accept("group") {
		p.expect("by")
		p.list(func() { q.groupBy = append(q.groupBy, p.name()) })
	}
	if p.accept("order") {
		p.expect("by")
		p.list(func() { q.orderBy = append(q.orderBy, ordering{p.name(), !p.accept("asc") && p.accept("desc")}) })
	}
	if p.accept("limit") {
		q.limit, _ = strconv.Atoi(p.value())
	}
	if p.accept(";"); len(p.tokens) > 0 {
		p.fail()
	}
	q.length, q.patternLength = len(sql), p.patternLength
	return q, p.err
}

func (p *parser) fail() {
	switch {
	case p.err != nil:
	case len(p.tokens) == 0:
		p.err = errors.New("ends too soon")
	default:
		p.err = fmt.Errorf("cannot be read from %.40q on", strings.Join(p.tokens, " "))
	}
	p.tokens = nil
}

// accept takes the next token if it is the given keyword or sign.
func (p *parser) accept(token string) bool {
	if len(p.tokens) == 0 || !strings.EqualFold(p.tokens[0], token) {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *parser) expect(tokens ...string) {
	for _, token := range tokens {
		if !p.accept(token) {
			p.fail()
		}
	}
}

// list reads items with commas between them.
func (p *parser) list(item func()) {
	for more := true; more; more = p.accept(",") {
		item()
	}
}

// take returns the next token, which must start with one of the characters.
func (p *parser) take(starts string) string {
	if len(p.tokens) == 0 || !strings.Contains(starts, strings.ToLower(p.tokens[0][:1])) {
		p.fail()
		return ""
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token
}

func (p *parser) name() string {
	return strings.ToLower(strings.Trim(p.take(`abcdefghijklmnopqrstuvwxyz_"`), `"`))
}

// value reads a number or a quoted text.
func (p *parser) value() string {
	token := p.take(`0123456789'"`)
	if len(token) >= 2 && (token[0] == '\'' || token[0] == '"') {
		return strings.ReplaceAll(token[1:len(token)-1], "''", "'")
	}
	return token
}

func (p *parser) column() (c Column) {
	if p.accept("count") {
		p.expect("(", "*", ")")
		c.Name = "count"
	} else {
		c.Source = p.name()
		c.Name = c.Source
	}
	if p.accept("as") {
		c.Name = p.name()
	}
	return c
}
