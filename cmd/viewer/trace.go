package main

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/alecthomas/kong"

	"offpage/cmd/viewer/internal/export"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/render"
	"offpage/render/markup"
	"offpage/schematic"
)

const maxSuggestions = 8

type traceCommand struct {
	Paths      []string `arg:"" name:"path" help:"The set to trace in."`
	From       names    `required:"" placeholder:"NAME" help:"Where to start: a tag, a line or wire number, a connector's name, an id, or SHEET#ID. With --isolate, it may be repeated."`
	Line       bool     `xor:"kind" help:"List the whole line or net."`
	Upstream   bool     `xor:"kind" help:"Follow the flow back to its sources."`
	Downstream bool     `xor:"kind" help:"Follow the flow."`
	Isolate    bool     `xor:"kind" help:"List the valves to shut, and what they leave open."`
	Not        names    `placeholder:"VALVE" help:"With --isolate: do not rely on this valve, and go on to the next. It may be repeated."`
	Supply     bool     `xor:"kind" help:"List what feeds and switches a device, back to its source."`
	To         names    `xor:"kind" placeholder:"NAME" help:"Find the shortest way to this."`
	All        bool     `xor:"kind" help:"Follow the whole network, not just the run."`
	JSON       bool     `help:"Print JSON."`
	Out        string   `short:"o" placeholder:"FILE" help:"Also write the sheets reached, with the trace marked: a .pdf, a .html, or a folder for SVG files. An isolation's schedule is in the .pdf, or alone in a .xlsx or .csv."`
	Theme      string   `enum:"paper,original,dark,mono" default:"paper" help:"The colours of those sheets: ${enum}."`
	Font       []string `placeholder:"FILE" sep:"none" type:"existingfile" help:"A font for the PDF, for scripts other than Latin and Cyrillic."`
}

// names is a flag that may be repeated. Unlike kong's own lists, it takes a value such as -K1.
type names []string

func (n *names) Decode(ctx *kong.DecodeContext) error {
	var name string
	err := ctx.Scan.PopValueInto("name", &name)
	*n = append(*n, name)
	return err
}

func (*traceCommand) Help() string {
	return `With no other flag, a line number or a wire gives its line or net, an instrument
its loop, and anything else its run, which stops at junctions. In a PDF, a signal is
followed through its references, and a tag gives all its places.

Examples:

	viewer trace plant/ --from 50-P-1003-A1
	viewer trace plant/ --from P-101 --downstream
	viewer trace plant/ --from P-101 --isolate -o isolation.pdf
	viewer trace plant/ --from P-101 --from E-101 --isolate --not HV-7 -o schedule.xlsx
	viewer trace panel.qet --from M1 --supply
	viewer trace plant/ --from pid-100-1#p-101 --to TK-201 --json`
}

func (c *traceCommand) Run(input *inputFlags) error {
	if err := c.checkFlags(); err != nil {
		return usageError(err)
	}
	set := input.loadAndReport(c.Paths...)
	if len(set.Sheets) == 0 && inputError(set) != nil {
		return errBadInput
	}
	request, err := c.request(set)
	if err != nil {
		return usageError(err)
	}
	extras, err := c.extras(set)
	if err != nil {
		return usageError(err)
	}
	trace, _ := set.FollowWith(request, extras...)
	if trace.Refusal != "" {
		terminal.Warn("cannot trace that from %s: %s", c.From[0], trace.Refusal)
	}
	if c.Out != "" && len(trace.Sheets) > 0 {
		if err := c.export(set, trace); err != nil {
			return err
		}
	}
	if c.JSON {
		err = terminal.JSON(trace)
	} else if len(trace.Sheets) > 0 {
		err = terminal.Trace(set, trace)
	}
	isStuck := c.Upstream || trace.Kind == schematic.TraceTo && len(trace.Sheets) == 0
	if isStuck && trace.From.Sheet != "" && hasRole(set, trace.From, schematic.RoleDevice) {
		terminal.Warn("in a circuit, --supply says what feeds a device")
	}
	if err == nil && len(trace.Sheets) == 0 {
		if trace.Refusal == "" {
			terminal.Warn("the files show no way from %s to %s", c.From[0], c.To[0])
		}
		return errBadInput
	}
	return cmp.Or(err, inputError(set))
}

func (c *traceCommand) checkFlags() error {
	switch {
	case c.Out == "-":
		return errors.New("-o needs a file or a folder, since the trace is listed on standard output")
	case len(c.From) > 1 && !c.Isolate:
		return errors.New("only --isolate takes several --from; trace from one thing at a time")
	case c.writesTable() && !c.Isolate:
		return errors.New("only the schedule of an isolation is written as a workbook or as CSV; add --isolate, or end -o with .pdf or .html")
	case len(c.To) > 1:
		return errors.New("a way has one end; give --to once")
	case len(c.Not) > 0 && !c.Isolate:
		return errors.New("--not rejects a valve of an isolation, so it needs --isolate")
	}
	return nil
}

func (c *traceCommand) writesTable() bool {
	extension := strings.ToLower(filepath.Ext(c.Out))
	return extension == ".xlsx" || extension == ".csv"
}

func (c *traceCommand) export(set *schematic.Set, trace schematic.Trace) error {
	ctx, stop := untilInterrupt()
	defer stop()
	job := export.Job{Inputs: c.Paths, Out: c.Out, Theme: render.Theme(c.Theme), Fonts: c.Font, Trace: &trace}
	if c.Isolate {
		job.Schedule = markup.Schedule(set, trace, time.Now().Format(time.DateOnly))
	}
	if c.writesTable() {
		return writeSchedule(ctx, set, job)
	}
	return runExport(ctx, set, job, terminal.Status)
}

func (c *traceCommand) request(set *schematic.Set) (request schematic.TraceRequest, err error) {
	from := c.From[0]
	if c.Supply {
		from = withoutContacts(set, from)
	}
	if request.From, request.FromLine, err = findByName(set, "--from", from); err != nil {
		return request, err
	}
	switch {
	case len(c.To) > 0:
		request.Kind = schematic.TraceTo
		request.To, request.ToLine, err = findByName(set, "--to", c.To[0])
	case c.Upstream:
		request.Kind = schematic.TraceUpstream
	case c.Downstream:
		request.Kind = schematic.TraceDownstream
	case c.Isolate:
		request.Kind = schematic.TraceIsolate
	case c.Supply:
		request.Kind = schematic.TraceSupply
	case c.All:
		request.Kind = schematic.TraceNetwork
	case c.Line || request.FromLine || hasRole(set, request.From, schematic.RoleWire):
		request.Kind = schematic.TraceLine
	default:
		request.Kind = schematic.TraceRun
	}
	return request, err
}

// extras returns the further things to isolate, and the valves to reject.
func (c *traceCommand) extras(set *schematic.Set) (extras []schematic.TraceExtra, err error) {
	for _, name := range c.From[1:] {
		place, isLine, err := findByName(set, "--from", name)
		if err != nil {
			return nil, err
		}
		extra := schematic.TraceExtra{Kind: schematic.TraceAlso, Place: place}
		if isLine {
			extra.Kind = schematic.TraceAlsoLine
		}
		extras = append(extras, extra)
	}
	for _, name := range c.Not {
		place, isLine, err := findByName(set, "--not", name)
		if err != nil {
			return nil, err
		} else if isLine {
			return nil, fmt.Errorf("%q is a line, and --not takes a valve", name)
		}
		extras = append(extras, schematic.TraceExtra{Kind: schematic.TraceNot, Place: place})
	}
	return extras, nil
}

func hasRole(set *schematic.Set, place schematic.Place, role schematic.Role) bool {
	return slices.ContainsFunc(set.Sheet(place.Sheet).Elements, func(e *schematic.Element) bool {
		return e.ID == place.ID && e.Role == role
	})
}

// findByName returns the one element that a flag names, or a piece of the one line that it names. Otherwise it returns
// an error with the choices or with suggestions.
func findByName(set *schematic.Set, flag, name string) (place schematic.Place, isLine bool, err error) {
	elements, lines := set.FindElementsOrLines(name)
	switch {
	case len(lines) == 1:
		noteSpelling(name, lines[0].Name)
		return lines[0].Start, true, nil
	case len(lines) > 1:
		choices := make([]string, len(lines))
		for i, l := range lines {
			choices[i] = fmt.Sprintf("%s#%s (%s)", l.Start.Sheet, l.Start.ID, terminal.Count(len(l.Sheets), "sheet"))
			if !l.Net && !slices.ContainsFunc(lines[:i], sameName(l)) && !slices.ContainsFunc(lines[i+1:], sameName(l)) {
				choices[i] = fmt.Sprintf("%q", l.Name) // unlike a piece, the name stands for the whole line
			}
		}
		what := "lines"
		if lines[0].Net {
			what = "nets that are not joined"
		}
		return place, false, fmt.Errorf("%q is ambiguous: it names %d %s; give %s one of %s", name, len(lines), what, flag, firstFew(choices))
	case len(elements) == 1:
		if !strings.Contains(name, "#") && name != elements[0].ID {
			noteSpelling(name, elements[0].Name)
		}
		return elements[0], false, nil
	case len(elements) > 1:
		choices := make([]string, len(elements))
		for i, e := range elements {
			choices[i] = e.Sheet + "#" + e.ID
		}
		return place, false, fmt.Errorf("%q is ambiguous: %d elements have that name; give %s one of %s", name, len(elements), flag, firstFew(choices))
	}
	if similar := set.Suggest(name, maxSuggestions); len(similar) > 0 {
		return place, false, fmt.Errorf("no element is named %q; did you mean %s?", name, firstFew(similar))
	}
	return place, false, fmt.Errorf("no element is named %q; 'viewer info --elements' lists the names", name)
}

func sameName(a schematic.SetLine) func(schematic.SetLine) bool {
	return func(b schematic.SetLine) bool { return a.Name == b.Name }
}

// noteSpelling says which name was taken for the one that was typed, if the two differ in more than their case.
func noteSpelling(typed, taken string) {
	if taken != "" && !strings.EqualFold(typed, taken) {
		terminal.Warn("taking %q to mean %q", typed, taken)
	}
}

func firstFew(choices []string) string {
	return strings.Join(choices[:min(len(choices), maxSuggestions)], ", ")
}
