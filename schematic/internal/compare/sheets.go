package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"offpage/schematic/internal/approx"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/sorting"
)

func (p *sheetPair) compare() {
	s := cmp.Or(p.after, p.before)
	p.change = SheetChange{
		ID: s.ID, Title: s.Title, Status: Same, pair: p,
		Added: []string{}, Removed: []string{}, Moved: []string{}, Changed: []string{},
		Fields: []Field{}, Changes: []Change{}, Links: []Change{}, OwnFields: []Field{}, Consequences: []Change{},
	}
	if p.before != nil {
		p.change.Before = p.before.ID
	}
	switch {
	case p.before == nil:
		p.change.Status, p.change.Added = Added, elementNames(s)
	case p.after == nil:
		p.change.Status, p.change.Removed = Removed, elementNames(s)
	case p.isPrinted():
		p.compareSheetFields()
		p.comparePrinted()
	default:
		p.compareSheetFields()
		oldElements, oldLoose := drawnElementsOf(p.before)
		newElements, newLoose := drawnElementsOf(p.after)
		oldLoose, newLoose = setApart(oldElements, oldLoose), setApart(newElements, newLoose)
		oldLoose, newLoose = p.summariseReferences(oldElements, newElements, oldLoose, newLoose)
		p.compareElements(oldElements, newElements)
		p.recordSheetData(compareLoose(oldLoose, newLoose))
	}
}

func elementNames(s *model.Sheet) []string {
	names := make([]string, len(s.Elements))
	for i, e := range s.Elements {
		names[i] = nameOrID(e)
	}
	slices.SortFunc(names, sorting.Natural)
	return names
}

func (p *sheetPair) compareSheetFields() {
	a, b := p.before, p.after
	f := fieldList(p.change.Fields)
	// Titles that only repeat the files' names are not compared, so renaming a file is no change.
	if a.Drawing != "" || a.Title != model.DrawingName(a) || b.Title != model.DrawingName(b) {
		f.addIfDifferent("title", a.Title, b.Title)
	}
	if model.PageKeyOf(a).Drawing != model.PageKeyOf(b).Drawing {
		f.addIfDifferent("drawing", a.Drawing, b.Drawing)
	}
	if model.PageKeyOf(a).Number != model.PageKeyOf(b).Number {
		f.addIfDifferent("number", a.Number, b.Number)
	}
	f.addIfDifferent("revision", a.Revision, b.Revision)
	if !approx.Equal(a.Width, b.Width) || !approx.Equal(a.Height, b.Height) {
		f.addIfDifferent("size", fmt.Sprintf("%g × %g mm", model.RoundToMicron(a.Width), model.RoundToMicron(a.Height)), fmt.Sprintf("%g × %g mm", model.RoundToMicron(b.Width), model.RoundToMicron(b.Height)))
	}
	f.addIfDifferent("background", describeColour(a.Background), describeColour(b.Background))
	f.addDataDifferences(a.Data, b.Data)
	// A sheet that is carried into a new revision of its drawing has not changed by that.
	f = slices.DeleteFunc(f, func(field Field) bool {
		const fact = "Drawing revision"
		return field.Name == "attribute "+fact || field.Name == "attribute" && strings.HasPrefix(field.Old+field.New, fact+": ")
	})
	// The title data repeat the numbers, for which another spelling is no change either.
	p.change.Fields = slices.DeleteFunc(f, func(field Field) bool {
		return model.PageKeyOf(a) == model.PageKeyOf(b) && strings.HasPrefix(field.Name, "attribute ") &&
			(field.Old == a.Number && field.New == b.Number || field.Old == a.Drawing && field.New == b.Drawing)
	})
}
