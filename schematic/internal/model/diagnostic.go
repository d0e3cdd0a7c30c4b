package model

import (
	"fmt"
	"strings"

	"offpage/internal/codes"
)

// Severity says how much a problem matters.
type Severity = codes.Severity

// The severities.
const (
	Error   = codes.Error   // something in the input could not be read
	Warning = codes.Warning // it was read, but breaks a rule or is not shown in full
	Note    = codes.Note    // a choice was made that the user may want to know of
)

// Diagnostic is a problem in the input. Its message names the cause and says how to mend it.
type Diagnostic struct {
	Severity Severity `json:"severity"`
	Code     string   `json:"code"`
	File     string   `json:"file"`
	Line     int      `json:"line"` // where it first occurs; 0 for the file as a whole
	Message  string   `json:"message"`
	Count    int      `json:"count,omitempty"` // how often it occurs, if more than once

	// Sheet and Element are the ids of what the problem is about, if known. [Link] finds them by file and line.
	Sheet   string `json:"sheet,omitempty"`
	Element string `json:"element,omitempty"`
}

// String returns "file:line: severity: message [code]". Text from the input is not escaped.
func (d Diagnostic) String() string {
	var b strings.Builder
	b.WriteString(d.File)
	if d.Line > 0 {
		fmt.Fprintf(&b, ":%d", d.Line)
	}
	fmt.Fprintf(&b, ": %s: %s", d.Severity, d.Message)
	if d.Count > 1 {
		fmt.Fprintf(&b, " (%d times)", d.Count)
	}
	fmt.Fprintf(&b, " [%s]", d.Code)
	return b.String()
}

// maxPerKind is how many different messages of one kind are kept for a file. Further ones are counted in a single
// entry.
const maxPerKind = 100

// problemKind has the severity as well as the code, so that an error is never counted among warnings.
type problemKind struct {
	severity Severity
	code     string
}

type problemKey struct {
	problemKind
	message string
}

// Problems gathers the diagnostics of one file, making one entry of a repeated problem.
// The zero value is ready; it is not safe for concurrent use.
type Problems struct {
	list    []Diagnostic
	index   map[problemKey]int // the position in list
	perKind map[problemKind]int
}

// Addf records a problem. Those with the same severity, code and message are counted as one.
func (p *Problems) Addf(severity Severity, code string, line int, format string, args ...any) {
	p.Add(Diagnostic{Severity: severity, Code: code, Line: line, Message: fmt.Sprintf(format, args...)})
}

// Add records a problem, as Addf does.
func (p *Problems) Add(d Diagnostic) {
	if p.index == nil {
		p.index, p.perKind = map[problemKey]int{}, map[problemKind]int{}
	}
	kind := problemKind{d.Severity, d.Code}
	i, seen := p.index[problemKey{kind, d.Message}]
	if !seen && p.perKind[kind] >= maxPerKind {
		d.Message = "more problems of this kind follow; mend those listed and run again to see them"
		i, seen = p.index[problemKey{kind, d.Message}]
	}
	if seen {
		first := &p.list[i]
		first.Count = max(first.Count, 1) + max(d.Count, 1)
		if d.Line > 0 && d.Line < first.Line {
			first.Line = d.Line
		}
		return
	}
	p.index[problemKey{kind, d.Message}] = len(p.list)
	p.perKind[kind]++
	p.list = append(p.list, d)
}

// List returns the problems in the order in which they were first added.
func (p *Problems) List() []Diagnostic { return p.list }
