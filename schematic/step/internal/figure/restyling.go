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

// scope is the set of the instances on the way to an item that some style or invisibility depends on.
// It is their indexes in ascending order, four bytes each, so that it can be compared.
type scope string

// find returns where an instance is in the scope, or would be.
func (s scope) find(e entity.Entity) (at int, token scope, ok bool) {
	token = scope(binary.BigEndian.AppendUint32(nil, uint32(e.Index())))
	for at < len(s) && s[at:at+4] < token {
		at += 4
	}
	return at, token, at < len(s) && s[at:at+4] == token
}

// restyling holds the styles and invisibility that depend on the way by which an item is reached.
type restyling struct {
	landmarks map[entity.Entity]bool     // what they depend on
	rules     map[entity.Entity][]change // by item, weakest first
	replacing map[[2]entity.Entity]bool  // overriding items, with a representation in which they restyle another
}

// change hides or restyles an item that lies within all of some instances.
type change struct {
	within []entity.Entity
	by     entity.Entity // the overriding item; none to hide
	rank   int           // its place among its representation's items
}

func newRestyling(file *entity.File) restyling {
	x := restyling{map[entity.Entity]bool{}, map[entity.Entity][]change{}, map[[2]entity.Entity]bool{}}
	for _, e := range file.All(styleByContext) {
		x.mark(file, e.Ref(styleContext))
	}
	for _, e := range file.All(invisibility) {
		context := entity.Entity{}
		if e.Has(invisibilityContext) {
			context = e.Ref(invisibilityContext)
		}
		eachHidden(e, func(item, where entity.Entity) {
			if context.Valid() || where.Valid() {
				x.add(file, item, change{within: []entity.Entity{context, where}})
			}
		})
	}
	if overrides := file.All(overridingItem); len(overrides) > 0 {
		x.addOverrides(file, overrides)
	}
	for _, changes := range x.rules {
		slices.SortStableFunc(changes, func(a, b change) int {
			return cmp.Or(cmp.Compare(len(a.within), len(b.within)), cmp.Compare(a.rank, b.rank))
		})
	}
	return x
}

func (x restyling) mark(file *entity.File, e entity.Entity) {
	if e.File() == file {
		x.landmarks[e] = true
	}
}

func (x restyling) add(file *entity.File, item entity.Entity, c change) {
	c.within = slices.DeleteFunc(c.within, func(e entity.Entity) bool { return e.File() != file })
	for _, e := range c.within {
		x.mark(file, e)
	}
	x.rules[item] = append(x.rules[item], c)
}

// addOverrides makes each override apply within the representations that list it, or everywhere if none does.
func (x restyling) addOverrides(file *entity.File, overrides []entity.Entity) {
	holders := holdersOf(file)
	budget := maxItemWork
	for _, e := range overrides {
		// An override of an override acts on the item that the first one overrides, and comes after it.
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
		homes := holders[e]
		if len(homes) == 0 {
			x.add(file, item, change{within, e, chain})
		}
		for _, home := range homes {
			if reaches(holders, home.Entity, original, &budget) {
				x.replacing[[2]entity.Entity{e, home.Entity}] = true
				x.add(file, item, change{append(slices.Clone(within), home.Entity), e, chain<<24 + home.position})
			}
		}
	}
}

// holder is an instance that lists, styles or maps another.
type holder struct {
	entity.Entity
	position int
}

func holdersOf(file *entity.File) map[entity.Entity][]holder {
	holders := map[entity.Entity][]holder{}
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
				holders[item] = append(holders[item], holder{e, i})
			}
		}
	}
	return holders
}

// reaches reports whether an item lies within another at any depth. Once the budget is spent, it is taken to.
func reaches(holders map[entity.Entity][]holder, outer, item entity.Entity, budget *int) bool {
	seen := map[entity.Entity]bool{item: true}
	for queue := []entity.Entity{item}; len(queue) > 0; queue = queue[1:] {
		for _, h := range holders[queue[0]] {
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

// enter returns the scope within an instance.
func (x restyling) enter(s scope, e entity.Entity) scope {
	if len(x.landmarks) == 0 || !x.landmarks[e] {
		return s
	}
	at, token, ok := s.find(e)
	if ok {
		return s
	}
	return s[:at] + token + s[at:]
}

// holds reports whether the scope lies within all of the instances.
func (x restyling) holds(s scope, all ...entity.Entity) bool {
	return !slices.ContainsFunc(all, func(e entity.Entity) bool {
		_, _, ok := s.find(e)
		return !ok || !x.landmarks[e]
	})
}
