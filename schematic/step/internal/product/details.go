package product

import (
	"cmp"
	"slices"
	"strings"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
)

// Anything that a file can name is described in one way, as a list of named values. The functions below say more and
// more, and each uses only those before it, so that no description can run in a circle:
//
//	remark      its own strings, with its id_attribute, name_attribute and description_attribute
//	labels      its serial numbers, aliases, library ids, addresses and the like (labels.go)
//	brief       its own strings and its labels, in one line
//	assigned    its classes, documents, states and properties, each with a brief
//	stated      what is assigned, and what it is part of or built to
//	details     all of these
//
// For example, the details of a pump may be "Name: feed pump", "Serial number: 991" and "Part of: unit 100".

// detailList collects named values.
type detailList []schematic.Attribute

// add adds a value with notes on it. If the value is empty, the notes take its place.
func (l *detailList) add(name, value string, notes ...string) {
	note := joinSet("; ", notes...)
	if value == "" {
		value, note = note, ""
	}
	if value != "" {
		*l = append(*l, schematic.Attribute{Name: Label(name), Value: value, Note: note})
	}
}

// addUnder adds the values of another list with a word before their names, as "Role" makes "Role description".
func (l *detailList) addUnder(prefix string, other detailList) {
	for _, a := range other {
		a.Name = Label(prefix) + " " + inSentence(a.Name)
		*l = append(*l, a)
	}
}

// sorted returns the values in order, each once.
func (l detailList) sorted() detailList {
	l = slices.Clone(l)
	slices.SortFunc(l, func(a, b schematic.Attribute) int {
		return cmp.Or(strings.Compare(a.Name, b.Name), strings.Compare(a.Value, b.Value), strings.Compare(a.Unit, b.Unit), strings.Compare(a.Note, b.Note))
	})
	return slices.Compact(l)
}

// forModel returns the list as the model keeps it, or nil if it is empty.
func (l detailList) forModel() *schematic.Details {
	if len(l) == 0 {
		return nil
	}
	return new(schematic.Details(l.sorted()))
}

func (l detailList) String() string { return l.forModel().String() }

// sizeOf returns the number of facts that details count for in the budget. A long note counts as several.
func sizeOf(d *schematic.Details) (size int) {
	if d != nil {
		for _, a := range *d {
			size += 1 + len(a.Note)/100
		}
	}
	return size
}

// joinSet joins those of the words that are not empty.
func joinSet(separator string, words ...string) string {
	joined := ""
	for _, word := range words {
		if joined != "" && word != "" {
			joined += separator
		}
		joined += word
	}
	return joined
}

// stringsOf returns every string of an instance that is not among those shown already, under its attribute's name.
// It also records that the instance is shown.
func (x *Index) stringsOf(e entity.Entity, shown ...string) (list detailList) {
	if !e.Valid() {
		return nil
	}
	x.shown.Add(e)
	for _, a := range e.Attrs() {
		if v := e.Get(a); v.IsText() && !slices.Contains(titleBlockTypes, a.Owner()) && (a.Owner() != person || a == personID) {
			text := strings.TrimSpace(v.Text())
			listed := slices.ContainsFunc(list, func(other schematic.Attribute) bool { return other.Value == text })
			if !listed && !slices.Contains(shown, text) && (a != representationName || !strings.HasPrefix(text, "#")) {
				list.add(attributeName(a), text)
			}
		}
	}
	return list
}

// attributeName returns the name under which an attribute is shown. Those of a version and a view stand beside those
// of their product, so they say whose they are.
func attributeName(a entity.Attr) string {
	switch {
	case a == versionID:
		return "version"
	case a.Owner() == versionType:
		return "version " + a.String()
	case a == viewID:
		return "view"
	case a.Owner() == viewType:
		return "view " + a.String()
	}
	return a.String()
}

// remark returns what a role, a source or a relationship says beyond the strings that are shown already.
func (x *Index) remark(e entity.Entity, shown ...string) detailList {
	return append(x.stringsOf(e, shown...), x.basicAttributes(e)...)
}

// own returns the strings and labels of an instance. A version or a view also has those of its product.
func (x *Index) own(e entity.Entity, shown ...string) detailList {
	view, version, product := viewVersionProduct(e)
	if !version.Valid() || !product.Valid() {
		return append(x.stringsOf(e, shown...), x.labels(e)...)
	}
	list := append(x.stringsOf(product, shown...), x.labels(product)...)
	for _, a := range list {
		shown = append(slices.Clip(shown), a.Value)
	}
	return slices.Concat(list, x.stringsOf(version, shown...), x.stringsOf(view, shown...), x.labels(version), x.labels(view))
}

// brief returns the strings and labels of an instance in one line, without its display name.
func (x *Index) brief(e entity.Entity) string {
	text, ok := x.briefs[e]
	if !ok {
		text = x.own(e, displayName(e)).String()
		x.briefs[e] = text
	}
	x.spend(e, len(text)/100)
	return text
}

// family returns an instance together with those whose facts count as its own: for a version, its product and views.
func (x *Index) family(e entity.Entity) []entity.Entity {
	view, version, product := viewVersionProduct(e)
	switch {
	case view.Valid():
		return []entity.Entity{product, version, view}
	case version.Valid():
		return append([]entity.Entity{product, version}, x.referrersOf(version, views)...)
	}
	return []entity.Entity{e}
}

// assigned returns the classes, documents, states and properties of an instance.
func (x *Index) assigned(e entity.Entity) (list detailList) {
	for _, member := range x.family(e) {
		if member != e && member.Is(viewType) {
			list = slices.Concat(list, x.stringsOf(member), x.labels(member))
		}
		if x.isReferredTo(member) {
			list = slices.Concat(list, x.listClasses(member), x.listDocuments(member), x.listStates(member), x.listProperties(member))
		}
	}
	return list
}

// details returns all that is stated about an instance, but for the strings that are shown already.
func (x *Index) details(e entity.Entity, shown ...string) detailList {
	return x.detailsReachedBy(entity.Entity{}, e, shown...)
}

// statement is what other instances say of a thing.
type statement struct {
	assigned detailList
	links    []listedLink
}

// detailsReachedBy is like details, but leaves out the relationship that led to the instance. On a pump, the details
// of its seal need not say that the seal is part of the pump.
func (x *Index) detailsReachedBy(relationship, e entity.Entity, shown ...string) detailList {
	if !e.Valid() {
		return nil
	}
	list := append(x.own(e, shown...), x.stated(relationship, e)...)
	if e.IsAny(propertyTypes...) {
		list = append(list, x.valuesOf(e)...)
	}
	return list
}

// stated returns what other instances say of a thing, except for one relationship. The caller must not change the list.
func (x *Index) stated(except, e entity.Entity) detailList {
	stated, ok := x.statements[e]
	if !ok {
		stated = statement{x.assigned(e), x.listLinks(e)}
		x.statements[e] = stated
	}
	x.spend(e, len(stated.assigned)+len(stated.links))
	list := slices.Clip(stated.assigned)
	for _, l := range stated.links {
		if l.relationship != except {
			list = append(list, l.detail...)
		}
	}
	return list
}
