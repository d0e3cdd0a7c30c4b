package qet

import (
	"strconv"
	"strings"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
)

// fill fills in a pattern with the folio's variables and those of a thing on it.
func (f *folio) fill(c *draw.Context, pattern string, own variables) string {
	place := variables{
		"F": f.label, "f": f.sheet.Number, "id": f.sheet.Number, "total": f.fields["folio-total"], "M": f.fields["plant"], "LM": f.fields["locmach"],
	}
	// The path on the author's computer is only ever shown by a title block.
	return expand(c, pattern, place, own, f.properties, variables{"savedfilepath": ""}, f.project.properties)
}

// reference fills in a pattern such as "%f-%l%c" with the element's folio, row and column.
func (e *element) reference(c *draw.Context, pattern string) string {
	return e.folio.fill(c, pattern, e.variables())
}

func (e *element) variables() variables {
	at := e.place()
	return variables{"l": at.row, "c": strconv.Itoa(at.column), "prefix": e.node.Attr("prefix")}
}

// sequences gives the name of the variables for each kind of running number.
var sequences = map[string]string{
	"unit": "sequ_", "ten": "seqt_", "hundred": "seqh_", "unitFolio": "sequf_", "tenFolio": "seqtf_", "hundredFolio": "seqhf_", "wrap": "seqw_", "alpha": "seqa_",
}

// addSequences adds the running numbers of an element or a wire: <ten>01;07</ten> gives seqt_1 and seqt_2.
// Early files have each as an attribute of that name.
func (v variables) addSequences(n *xmltree.Node) variables {
	for list := range n.Members("sequentialNumbers") {
		if name := sequences[list.Name]; name != "" {
			for i, number := range strings.Split(list.Text(), ";") {
				v[name+strconv.Itoa(i+1)] = number
			}
		}
	}
	for _, a := range n.Attrs {
		if strings.HasPrefix(a.Name, "seq") {
			v[a.Name] = a.Value
		}
	}
	return v
}

// formulaOf returns the formula of an element's label or a wire's number, or "" if it has none or is frozen.
// Before version 0.6, a formula stands in place of the text.
func formulaOf(n *xmltree.Node, formula, text string) string {
	switch {
	case n.Attr("freezeLabel") == "true":
		return ""
	case formula == "" && strings.Contains(text, "%"):
		return text
	}
	return formula
}

func (e *element) formula() string { return formulaOf(e.node, e.info["formula"], e.info["label"]) }

// evaluate returns what a formula gives for a node of the folio. It returns false if a variable is not known.
func (f *folio) evaluate(formula string, own variables, n *xmltree.Node) (string, bool) {
	text := f.fill(f.Context, formula, own.addSequences(n))
	return text, !f.Exhausted() && (!strings.Contains(text, "%") || !strings.Contains(formula, "%"))
}

// evaluateFormulas works out labels and wire numbers anew, as QElectroTech does on opening. The stored ones are out of
// date if, for example, a folio was inserted and they hold its number. They stay among the data, since old prints have them.
func (p *project) evaluateFormulas() {
	var all []recalculation
	for _, f := range p.folios { // in order, so that chance does not decide which labels stay as stored if the budget runs out
		all = append(all, f.evaluateFormulas()...)
	}
	if len(all) > 0 {
		p.Add(schematic.Diagnostic{
			Severity: schematic.Note, Code: codes.Recalculated, Line: all[0].line, Count: len(all),
			Message: "the stored text of a wire's number or a label differs from what its formula gives, which is shown: " +
				strconv.Quote(all[0].stored) + " is now " + strconv.Quote(all[0].now) + "; check the markings on the equipment, and save the project in QElectroTech",
		})
	}
}

// recalculation is a stored text that differs from what its formula gives.
type recalculation struct {
	stored, now string
	line        int
}

func (f *folio) evaluateFormulas() (changes []recalculation) {
	differs := func(stored, now string, line int) bool {
		if stored == "" || stored == now || strings.Contains(stored, "%") {
			return false
		}
		changes = append(changes, recalculation{stored, now, line})
		return true
	}
	for _, e := range f.elements {
		if e.formula() == "" || e.isArrow() || e.partner != nil {
			continue // an arrow or a contact takes its label from its partner
		}
		if text, ok := f.evaluate(e.formula(), e.variables(), e.node); ok {
			label := f.name(text, "label", e.Line)
			if t := e.labelText(); t != nil && t.isLabel && differs(e.Name, label, e.Line) {
				e.storedLabel = e.Name
			}
			e.showLabel(label)
			e.NameFormula = expand(f.Context, e.formula(), variables{"prefix": e.node.Attr("prefix")}.addSequences(e.node))
		}
	}
	for _, w := range f.wires {
		if stored := w.Name; w.evaluate(f) && differs(stored, w.Name, w.Line) {
			w.storedNumber = stored
		}
	}
	return changes
}

// evaluate gives the wire the number that its formula makes, and reports whether it did.
func (w *wire) evaluate(f *folio) bool {
	formula := formulaOf(w.node, attrOr(w.node, "formula", ""), w.number)
	if formula == "" {
		return false
	}
	own := variables{"wf": w.field("function"), "wv": w.field("tension_protocol"), "wc": w.field("conductor_color"), "ws": w.field("conductor_section")}
	text, ok := f.evaluate(formula, own, w.node)
	if ok {
		w.number, w.Name = text, f.name(text, "wire number", w.Line)
		w.NameFormula = expand(f.Context, formula, own)
	}
	return ok
}

// firstColumnOfLabel returns the number of the first column, 0 or 1, under which the element's formula gives its stored label.
// It returns false if the label does not tell. The grids must still count from 1.
func (e *element) firstColumnOfLabel() (first int, ok bool) {
	for first = 0; first < 2 && strings.Contains(e.formula(), "%c"); first++ {
		own := e.variables()
		own["c"] = strconv.Itoa(e.place().column - 1 + first)
		if label, _ := e.folio.evaluate(e.formula(), own, e.node); asName(label) == e.Name {
			return first, true
		}
	}
	return 0, false
}
