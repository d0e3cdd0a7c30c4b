package compare

import (
	"slices"

	"offpage/internal/prose"
	"offpage/schematic/internal/bookkeeping"
	"offpage/schematic/internal/match"
	"offpage/schematic/internal/model"
)

// fieldList collects the values that differ between two revisions of a sheet or an element.
type fieldList []Field

func (f *fieldList) addIfDifferent(name, before, after string) {
	if before != after {
		*f = append(*f, Field{name, before, after})
	}
}

// status is Moved if only the position differs, and Changed otherwise.
func (f *fieldList) status() Status {
	if len(*f) == 1 && (*f)[0].Name == "position" {
		return Moved
	}
	return Changed
}

// take removes the fields for which wanted is true, and returns them.
func (f *fieldList) take(wanted func(Field) bool) (taken fieldList) {
	var kept fieldList
	for _, field := range *f {
		if wanted(field) {
			taken = append(taken, field)
		} else {
			kept = append(kept, field)
		}
	}
	*f = kept
	return taken
}

// addIfRenamed is addIfDifferent for a name, in which a new GUID or running number is no difference.
func (f *fieldList) addIfRenamed(name, before, after string) {
	if before != after && bookkeeping.Strip(before) != bookkeeping.Strip(after) {
		*f = append(*f, Field{name, before, after})
	}
}

// dropRenumberedSymbol removes the difference between two catalogue names that differ only in their numbers. It is for an
// element that is drawn as before.
func (f *fieldList) dropRenumberedSymbol(data *model.Data) {
	*f = slices.DeleteFunc(*f, func(field Field) bool {
		return data != nil && field.Name == "attribute "+data.SymbolAttribute && bookkeeping.Renumbered(field.Old, field.New)
	})
}

// addDataDifferences adds the facts that differ. It sets aside equal facts and what the CAD program generates, then pairs
// those of the same kind and name, then those of the same kind. What remains was removed or added.
func (f *fieldList) addDataDifferences(before, after *model.Data) {
	olds, news := before.Facts(), after.Facts()
	if slices.Equal(olds, news) {
		return
	}
	olds, news = match.ByKey(olds, news, func(fact model.Fact) model.Fact { return fact }, func(_, _ model.Fact) {})
	isBookkeeping := func(fact model.Fact) bool {
		return fact.Kind == "attribute" && bookkeeping.IsAttribute(fact.Name, fact.Value)
	}
	olds, news = match.ByKey(slices.DeleteFunc(olds, isBookkeeping), slices.DeleteFunc(news, isBookkeeping), func(fact model.Fact) model.Fact {
		return model.Fact{Kind: fact.Kind, Name: bookkeeping.Strip(fact.Name), Value: bookkeeping.Strip(fact.Value)}
	}, func(_, _ model.Fact) {})
	olds, news = match.ByKey(olds, news, func(fact model.Fact) [2]string { return [2]string{fact.Kind, fact.Name} }, func(o, n model.Fact) {
		f.addIfDifferent(o.Kind+" "+o.Name, o.Value, n.Value)
	})
	whole := func(fact model.Fact) string { return prose.Join(": ", fact.Name, fact.Value) }
	// If one part replaces another, that is shown as one change and not as a removal and an addition. But two
	// attributes with different names have nothing to do with each other.
	kindOf := func(fact model.Fact) [2]string {
		return [2]string{fact.Kind, prose.If(fact.Kind == "attribute", fact.Name)}
	}
	olds, news = match.ByKey(olds, news, kindOf, func(o, n model.Fact) { f.addIfDifferent(o.Kind, whole(o), whole(n)) })
	for _, o := range olds {
		f.addIfDifferent(o.Kind, whole(o), "")
	}
	for _, n := range news {
		f.addIfDifferent(n.Kind, "", whole(n))
	}
}
