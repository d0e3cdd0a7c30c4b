package step

import (
	"cmp"
	"slices"
	"strconv"

	"offpage/schematic"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
)

var (
	pageConnector      = entity.TypeOf("page_connector")
	connectorReference = entity.TypeOf("reference_between_page_connectors")
	firstConnector     = connectorReference.Attr("rep_1")
	secondConnector    = connectorReference.Attr("rep_2")

	connectorKinds = []struct {
		entity.Type
		schematic.Kind
	}{
		{entity.TypeOf("off_page_connector"), schematic.OffPage},
		{entity.TypeOf("on_page_connector"), schematic.OnPage},
		{entity.TypeOf("intra_page_connector"), schematic.IntraPage},
	}
)

// unseenConnector is the side of the box, in millimetres, of a connector that draws nothing.
const unseenConnector = 4.0

// key is what a connector is called within the file that defines it: an anchor, or its number, which a
// fragment may also be. With that file's path before it, it is the same wherever the connector is placed.
func key(fragment string) string { return "<" + fragment + ">" }

func numberKey(e entity.Entity) string { return key(strconv.FormatUint(e.Number(), 10)) }

// connector adds one placement of a connector's definition to the sheet.
func (l *layout) connector(definition *figure.Figure, element *schematic.Element) *schematic.Connector {
	e := definition.Source
	if l.connectors[e] == nil {
		l.connectors[e] = l.keys(e)
	}
	c := &schematic.Connector{Name: definition.Name, Kind: schematic.Page, Element: element, Keys: l.connectors[e]}
	for _, k := range connectorKinds {
		if e.Is(k.Type) {
			c.Kind = k.Kind
		}
	}
	l.page.sheet.Connectors = append(l.page.sheet.Connectors, c)
	return c
}

func (l *layout) keys(e entity.Entity) []string {
	home := e.File()
	if l.anchors[home] == nil {
		l.anchors[home] = map[entity.Entity][]string{}
		for _, a := range home.Anchors() {
			l.anchors[home][a.Entity] = append(l.anchors[home][a.Entity], key(a.Name))
		}
	}
	var keys []string
	for _, k := range append(l.anchors[home][e], numberKey(e)) {
		if keys = append(keys, home.Path+k); home == l.source {
			keys = append(keys, k)
		}
	}
	return keys
}

// pairConnectors lists the file's references between connectors, given the keys of those that it places.
func (r *reading) pairConnectors(placed map[entity.Entity][]string) {
	here := map[string]bool{}
	for _, keys := range placed {
		for _, k := range keys {
			here[k] = true
		}
	}
	for _, e := range r.source.All(connectorReference) {
		a, hasA := r.end(e.Get(firstConnector), here)
		b, hasB := r.end(e.Get(secondConnector), here)
		if hasA && hasB {
			r.file.Pairs = append(r.file.Pairs, schematic.Pair{A: a, B: b, Line: e.Line()})
		}
	}
	slices.SortStableFunc(r.file.Pairs, func(p, q schematic.Pair) int {
		return cmp.Or(cmp.Compare(p.A.Name, q.A.Name), cmp.Compare(p.B.Name, q.B.Name))
	})
}

// end names one side of a reference. One in another file is only named, so that neither file needs the other to be read.
func (r *reading) end(v entity.Value, here map[string]bool) (schematic.End, bool) {
	if x, ok := v.External(); ok {
		path, loaded := r.source.PathOf(x)
		if k := path + key(x.Anchor); loaded && here[k] {
			return schematic.End{File: r.file.Path, Key: k, Name: x.Anchor}, true
		}
		if !loaded {
			path = x.Address
		}
		return schematic.End{File: path, Key: key(x.Anchor), Name: x.Anchor}, true
	}
	e := v.Ref(pageConnector)
	end := schematic.End{File: r.file.Path, Key: numberKey(e), Name: cmp.Or(figure.Name(e), e.String())}
	if r.library == nil {
		// A file without sheets defines its connectors for others to place.
		end.File, end.Key = "", r.file.Path+end.Key
	}
	return end, e.Valid()
}
