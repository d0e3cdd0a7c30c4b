package figure

import (
	"cmp"
	"encoding/binary"
	"slices"

	"offpage/schematic/step/internal/entity"
)

var (
	overridingItem  = entity.TypeOf("over_riding_styled_item")
	overriddenStyle = overridingItem.Attr("over_ridden_style")
	overrideContext = entity.AttrOf("context_dependent_over_riding_styled_item.style_context")
	hidingOverride  = entity.TypeOf("hidden_element_over_riding_styled_item")
	styleByContext  = entity.TypeOf("presentation_style_by_context")
	styleContext    = styleByContext.Attr("style_context")
)

// scope is the set of instances that an item lies within, as far as some override depends on them. It is a string so
// that it can be part of a map key: the instances' indexes in ascending order, four bytes each.
type scope string

// find returns where an instance is in the scope, or would be.
func (s scope) find(e entity.Entity) (at int, token scope, ok bool) {
	token = scope(binary.BigEndian.AppendUint32(nil, uint32(e.Index())))
	for at < len(s) && s[at:at+4] < token {
		at += 4
	}
	return at, token, at < len(s) && s[at:at+4] == token
}

// overrides holds the styles and invisibility that depend on where an item is placed.
//
// For example, a symbol holds a circle with the styled item S, and a sheet places the symbol twice, by the mapped
// items M1 and M2. The sheet also lists an override that makes S red in the context M2. That gives the circle one
// rule, which applies within S, M2 and the sheet. The reader adds each of these three to its scope as it passes
// through them. Through M2 the scope has all three when the circle is reached, and it is drawn red. Through M1 it
// lacks M2, and the circle keeps its colour.
type overrides struct {
	contexts  map[entity.Entity]bool           // the instances that some style or rule depends on
	rules     map[entity.Entity][]overrideRule // by item, weakest first
	appliedIn map[[2]entity.Entity]bool        // an overriding item and a representation in which it restyles and is not drawn itself
}

// overrideRule hides or restyles an item wherever it lies within all of the listed instances.
type overrideRule struct {
	within   []entity.Entity
	styledBy entity.Entity // the overriding item, or zero if the rule hides the item
	rank     int           // of two rules with equally many instances, the higher rank wins
}

func newOverrides(file *entity.File) overrides {
	x := overrides{map[entity.Entity]bool{}, map[entity.Entity][]overrideRule{}, map[[2]entity.Entity]bool{}}
	for _, e := range file.All(styleByContext) {
		x.addContext(file, e.Ref(styleContext))
	}
	for _, e := range file.All(invisibility) {
		context := entity.Entity{}
		if e.Has(invisibilityContext) {
			context = e.Ref(invisibilityContext)
		}
		eachHidden(e, func(item, where entity.Entity) {
			if context.Valid() || where.Valid() {
				x.addRule(file, item, overrideRule{within: []entity.Entity{context, where}})
			}
		})
	}
	if overrides := file.All(overridingItem); len(overrides) > 0 {
		x.addOverrides(file, overrides)
	}
	for _, list := range x.rules {
		slices.SortStableFunc(list, func(a, b overrideRule) int {
			return cmp.Or(cmp.Compare(len(a.within), len(b.within)), cmp.Compare(a.rank, b.rank))
		})
	}
	return x
}

func (x overrides) addContext(file *entity.File, e entity.Entity) {
	if e.File() == file {
		x.contexts[e] = true
	}
}

func (x overrides) addRule(file *entity.File, item entity.Entity, c overrideRule) {
	c.within = slices.DeleteFunc(c.within, func(e entity.Entity) bool { return e.File() != file })
	for _, e := range c.within {
		x.addContext(file, e)
	}
	x.rules[item] = append(x.rules[item], c)
}

// addOverrides makes each override apply within the representations that list it, or everywhere if none does.
func (x overrides) addOverrides(file *entity.File, overrides []entity.Entity) {
	parentsOf := findParents(file)
	budget := maxItemWork
	for _, e := range overrides {
		// If this overrides another override, find the styled item at the start of the chain.
		// The further along the chain an override is, the higher its rank.
		original, chain := e.Ref(overriddenStyle), 0
		for ; original.Is(overridingItem) && chain < maxNesting; chain++ {
			original = original.Ref(overriddenStyle)
		}
		if chain == maxNesting {
			reportCycle(e)
			continue
		}
		item := e.Ref(styledTarget)
		within := slices.AppendSeq([]entity.Entity{original}, e.Refs(overrideContext))
		parents := parentsOf[e]
		if len(parents) == 0 {
			x.addRule(file, item, overrideRule{within, e, chain})
		}
		for _, parent := range parents {
			if contains(parentsOf, parent.Entity, original, &budget) {
				x.appliedIn[[2]entity.Entity{e, parent.Entity}] = true
				x.addRule(file, item, overrideRule{append(slices.Clone(within), parent.Entity), e, chain<<24 + parent.position})
			}
		}
	}
}

// parentLink is an instance that lists, styles or maps another, with the position of the other among its items.
type parentLink struct {
	entity.Entity
	position int
}

// findParents returns the parents of every item in the file.
func findParents(file *entity.File) map[entity.Entity][]parentLink {
	parentsOf := map[entity.Entity][]parentLink{}
	for _, e := range file.All(representation, callout, mappedItem, styledItem) {
		if e.Is(overridingItem) {
			continue
		}
		inner := slices.AppendSeq(slices.Collect(e.Refs(representationItems)), e.Refs(calloutContents))
		inner = append(inner, e.Ref(styledTarget))
		if !e.IsAny(connectionItem, compositionItem) {
			inner = append(inner, e.Ref(mappingSource).Ref(mappedRepresentation))
		}
		for i, item := range inner {
			if item.Valid() {
				parentsOf[item] = append(parentsOf[item], parentLink{e, i})
			}
		}
	}
	return parentsOf
}

// contains reports whether outer contains the item at any depth. When the budget is used up, it assumes so.
func contains(parentsOf map[entity.Entity][]parentLink, outer, item entity.Entity, budget *int) bool {
	seen := map[entity.Entity]bool{item: true}
	for queue := []entity.Entity{item}; len(queue) > 0; queue = queue[1:] {
		for _, h := range parentsOf[queue[0]] {
			if *budget--; h.Entity == outer || *budget < 0 {
				return true
			}
			if !seen[h.Entity] {
				seen[h.Entity], queue = true, append(queue, h.Entity)
			}
		}
	}
	return false
}

// enter returns the scope that applies inside e.
func (x overrides) enter(s scope, e entity.Entity) scope {
	if len(x.contexts) == 0 || !x.contexts[e] {
		return s
	}
	at, token, ok := s.find(e)
	if ok {
		return s
	}
	return s[:at] + token + s[at:]
}

// isWithin reports whether all of the instances are in the scope.
func (x overrides) isWithin(s scope, all ...entity.Entity) bool {
	return !slices.ContainsFunc(all, func(e entity.Entity) bool {
		_, _, ok := s.find(e)
		return !ok || !x.contexts[e]
	})
}
