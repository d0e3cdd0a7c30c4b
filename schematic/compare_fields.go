package schematic

import (
	"slices"

	"offpage/schematic/internal/match"
)

// fieldList collects the values that differ between two revisions of a sheet or an element.
type fieldList []Field

func (f *fieldList) addIfDifferent(name, before, after string) {
	if before != after {
		*f = append(*f, Field{name, before, after})
	}
}

// addDataDifferences adds the facts that differ. It sets aside equal facts, then pairs those of the same kind and
// name, then those of the same kind. What remains was removed or added.
func (f *fieldList) addDataDifferences(before, after *Data) {
	olds, news := before.Facts(), after.Facts()
	if slices.Equal(olds, news) {
		return
	}
	olds, news = match.ByKey(olds, news, func(fact Fact) Fact { return fact }, func(_, _ Fact) {})
	olds, news = match.ByKey(olds, news, func(fact Fact) [2]string { return [2]string{fact.Kind, fact.Name} }, func(o, n Fact) {
		f.addIfDifferent(o.Kind+" "+o.Name, o.Value, n.Value)
	})
	whole := func(fact Fact) string { return joinNonEmpty(": ", fact.Name, fact.Value) }
	// If one part replaces another, that is shown as one change and not as a removal and an addition.
	olds, news = match.ByKey(olds, news, func(fact Fact) string { return fact.Kind }, func(o, n Fact) { f.addIfDifferent(o.Kind, whole(o), whole(n)) })
	for _, o := range olds {
		f.addIfDifferent(o.Kind, whole(o), "")
	}
	for _, n := range news {
		f.addIfDifferent(n.Kind, "", whole(n))
	}
}
