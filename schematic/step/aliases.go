package step

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

// An alias is an occurrence that is defined by another occurrence, its original. It draws no second symbol.
// It gives a name to one copy of the original, so that the file can label that copy or connect to it.
//
// For example, the assembly "unit" has the nozzles N1 and N2, and is placed twice, as A and B:
//
//	unit        places N1 and N2
//	A           is defined by unit, and has the part "A outlet"
//	B           is defined by unit
//	"A outlet"  is defined by N2, so it is an alias
//	pipe        is connected to "A outlet"
//
// The sheet has two copies of N2, and a connection to N2 could mean either. "A outlet" is a part of A, so it names
// the copy inside A. The elements are A, N1, "A outlet", B, N1, N2 and the pipe, which is connected to "A outlet" only.
//
// An alias may add labels to its copy. If it also has a definition, that symbol replaces the copy's.

// aliasScope holds the aliases that apply inside one placed assembly. In the example,
// the scope of A maps N2 to "A outlet".
type aliasScope struct {
	byOriginal map[entity.Entity][]*figure.Figure // the aliases not yet used, by the occurrence that they name
	outer      *aliasScope                        // the scope of the enclosing assembly
}

// placedAlias is an alias that the file places directly. It is resolved after the rest of the sheet is laid out, when
// the copies that it could name exist.
type placedAlias struct {
	part *figure.Part
	at   position
}

// enterAliasScope returns the scope inside an occurrence: the outer scope and those of the occurrence's parts that are
// aliases.
func (l *layout) enterAliasScope(assembly *figure.Figure, outer *aliasScope) *aliasScope {
	scope := outer
	for _, relation := range assembly.Relations {
		if relation.Figure == nil || relation.Figure.Original() == nil || !l.reserve(figure.Expansion{Placements: 1}, relation.Item) {
			continue
		}
		if scope == outer {
			scope = &aliasScope{map[entity.Entity][]*figure.Figure{}, outer}
		}
		original := relation.Figure.Original().Figure.Source
		scope.byOriginal[original] = append(scope.byOriginal[original], relation.Figure)
	}
	return scope
}

// applyAliases gives a new copy the aliases that the enclosing assemblies have for it. An alias may itself have an
// alias further out. positions starts with the copy's own position and gains one for each alias, so that it runs
// parallel to c.figures.
func (l *layout) applyAliases(c *placedCopy, positions []position) []position {
	at := positions[0]
	for scope := at.aliases; scope != nil; scope = scope.outer {
		for i := 0; i < len(c.figures); i++ {
			original := c.figures[i].Source
			queue := scope.byOriginal[original]
			if len(queue) == 0 {
				continue
			}
			scope.byOriginal[original] = queue[1:]
			if alias := queue[0]; !slices.Contains(c.figures, alias) && l.reserveAlias(alias, at) {
				inverse, _ := alias.Original().Matrix.Invert()
				l.addAlias(c, alias)
				aliasAt := positions[i]
				aliasAt.matrix, aliasAt.depth = aliasAt.matrix.Mul(inverse), aliasAt.depth+1
				positions = append(positions, aliasAt)
			}
		}
	}
	return positions
}

// partsPerLevel is the most parts that lead from one level of an assembly to the next: a usage, an alias and a
// definition.
const partsPerLevel = 3

// reserveAlias counts the graphics and relations that an alias adds to a copy against the limits, and reports whether
// they fit. The expansion of the assembly does not include them.
func (l *layout) reserveAlias(alias *figure.Figure, at position) bool {
	total := figure.Expansion{Depth: at.depth / partsPerLevel, Placements: 1 + len(alias.Relations)}
	for i := range alias.Parts {
		if p := &alias.Parts[i]; p.Role != figure.RoleOriginal {
			own := p.Expansion()
			total.Depth = max(total.Depth, own.Depth)
			total.Size, total.Placements = total.Size+own.Size, total.Placements+own.Placements+1
		}
	}
	return l.reserve(total, alias.Source)
}

// addAlias gives a copy the name and line of an alias, and lists it as a copy of that alias, so that connections to
// the alias reach it.
func (l *layout) addAlias(c *placedCopy, alias *figure.Figure) {
	c.figures = append(c.figures, alias)
	c.element.Name = cmp.Or(alias.Name, c.element.Name)
	if alias.Source.File() == l.source {
		c.element.Line = alias.Line
	}
	list := l.copiesOf(alias.Source)
	at, _ := slices.BinarySearchFunc(list, c.index, compareIndex)
	l.setCopies(alias.Source, slices.Insert(list, at, c))
}

// resolvePlacedAliases deals with the aliases that are placed directly. One that already names a copy as part of an
// assembly adds nothing. Any other names the nearest copy of its original on the sheet. If there is no such copy, the
// alias becomes an element of its own.
func (l *layout) resolvePlacedAliases(root *placedCopy) {
	for i := 0; i < len(l.placedAliases); i++ {
		pending := l.placedAliases[i]
		root.endIndex = len(l.allCopies)
		alias, original := pending.part.Figure, pending.part.Figure.Original()
		if named := root.within(l.copiesOf(alias.Source)); len(named) > 0 && named[0].figures[0] != alias {
			continue
		}
		candidates := root.within(l.copiesOf(original.Figure.Source))
		if len(candidates) == 0 {
			l.addElement(pending.part, pending.at)
			continue
		}
		if !l.reserve(figure.Expansion{Size: len(candidates)}, pending.part.Item) {
			continue
		}
		expectedOrigin := pending.at.matrix.Mul(original.Matrix).Origin()
		c := slices.MinFunc(candidates, func(a, b *placedCopy) int {
			return cmp.Compare(a.matrix.Origin().Sub(expectedOrigin).Len(), b.matrix.Origin().Sub(expectedOrigin).Len())
		})
		if len(candidates) > 1 {
			reportNearestCopy(alias, c.matrix.Origin().Sub(expectedOrigin).Len())
		}
		l.addAlias(c, alias)
		inverse, _ := original.Matrix.Invert()
		pending.at.owner, pending.at.matrix = c, c.matrix.Mul(inverse)
		if alias.Definition != nil {
			clear(l.placements[c.firstPlacement:c.endPlacement])
			c.endPlacement = c.firstPlacement
			l.setSymbol(c, alias)
		}
		l.drawOccurrence(alias, pending.at, alias.Definition != nil)
	}
	l.placedAliases = l.placedAliases[:0]
}

// reportNearestCopy says that the copy which an alias names was chosen by its distance, in millimetres. An alias that
// lies right on a copy leaves little doubt.
func reportNearestCopy(alias *figure.Figure, distance float64) {
	severity := schematic.Warning
	if distance < 0.01 {
		severity = schematic.Note
	}
	alias.Source.Problemf(severity, codes.AmbiguousCopy,
		"it names one of several copies of an occurrence without saying which, so the nearest is taken; make it a part of the assembly that is meant")
}
