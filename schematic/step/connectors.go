package step

import (
	"cmp"
	"slices"
	"strconv"

	"offpage/schematic"
	"offpage/schematic/geom"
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

// invisibleConnectorSize is the side, in millimetres, of the box of a connector that draws nothing.
const invisibleConnectorSize = 4.0

// anchorKey returns the key of a connector within the file that defines it. The fragment is an anchor's name or an
// instance number, so the key looks like "<in>" or "<12>". With the file's path in front, as in "lib.stp<in>", the key
// is the same in every file that places the connector.
func anchorKey(fragment string) string { return "<" + fragment + ">" }

func numberKey(e entity.Entity) string { return anchorKey(strconv.FormatUint(e.Number(), 10)) }

// addConnector adds a connector to the sheet, for one placement of its definition. Its box is only the point at which it
// is placed, until applyPaper.
func (l *layout) addConnector(definition *figure.Figure, element *schematic.Element, at geom.Point) *schematic.Connector {
	e := definition.Source
	if l.connectorKeys[e] == nil {
		l.connectorKeys[e] = l.keysWithBases(definition)
	}
	c := &schematic.Connector{Name: definition.Name, Kind: schematic.Page, Element: element, Keys: l.connectorKeys[e], Box: geom.Box{Min: at, Max: at}}
	for _, k := range connectorKinds {
		if e.Is(k.Type) {
			c.Kind = k.Kind
		}
	}
	l.page.sheet.Connectors = append(l.page.sheet.Connectors, c)
	return c
}

// keysWithBases returns the keys of a connector. One that no reference of this file names takes the place of the
// connector that it is derived from, such as a larger copy of it, and so has that one's keys too.
func (l *layout) keysWithBases(definition *figure.Figure) (keys []string) {
	for f := definition; f != nil; f = f.Definition {
		if f.Source.Is(pageConnector) {
			keys = append(keys, l.keysOf(f.Source)...)
		}
		if f.Definition != nil && f.Definition.Connector != nil && l.isReferenced(f.Source) {
			break
		}
	}
	return keys
}

// isReferenced reports whether a reference of this file names the connector.
func (l *layout) isReferenced(connector entity.Entity) bool {
	if l.referenced == nil {
		l.referenced = map[string]bool{}
		for _, e := range l.source.All(connectorReference) {
			for _, end := range []entity.Value{e.Get(firstConnector), e.Get(secondConnector)} {
				if x, external := end.External(); !external {
					l.referenced[l.source.Path+numberKey(end.Ref())] = true
				} else if path, loaded := l.source.PathOf(x); loaded {
					l.referenced[path+anchorKey(x.Anchor)] = true
				}
			}
		}
	}
	return slices.ContainsFunc(l.keysOf(connector), func(key string) bool { return l.referenced[key] })
}

// keysOf returns all keys by which a reference may name the connector that e defines.
func (l *layout) keysOf(e entity.Entity) []string {
	definingFile := e.File()
	if l.anchorKeys[definingFile] == nil {
		l.anchorKeys[definingFile] = map[entity.Entity][]string{}
		for _, a := range definingFile.Anchors() {
			l.anchorKeys[definingFile][a.Entity] = append(l.anchorKeys[definingFile][a.Entity], anchorKey(a.Name))
		}
	}
	var keys []string
	for _, k := range append(l.anchorKeys[definingFile][e], numberKey(e)) {
		if keys = append(keys, definingFile.Path+k); definingFile == l.source {
			keys = append(keys, k)
		}
	}
	return keys
}

// pairConnectors lists the file's references between connectors. placed holds the keys of the connectors that are on
// this file's sheets.
func (r *fileReader) pairConnectors(placed map[entity.Entity][]string) {
	placedHere := map[string]bool{}
	for _, keys := range placed {
		for _, k := range keys {
			placedHere[k] = true
		}
	}
	for _, e := range r.source.All(connectorReference) {
		a, hasA := r.referenceEnd(e.Get(firstConnector), placedHere)
		b, hasB := r.referenceEnd(e.Get(secondConnector), placedHere)
		if hasA && hasB {
			r.file.Pairs = append(r.file.Pairs, schematic.Pair{A: a, B: b, Line: e.Line()})
		}
	}
	slices.SortStableFunc(r.file.Pairs, func(p, q schematic.Pair) int {
		return cmp.Or(cmp.Compare(p.A.Name, q.A.Name), cmp.Compare(p.B.Name, q.B.Name))
	})
}

// referenceEnd describes one end of a reference between connectors. An end in another file is given by path and key
// only, so that each file can be read without the other.
func (r *fileReader) referenceEnd(v entity.Value, placedHere map[string]bool) (schematic.End, bool) {
	if x, ok := v.External(); ok {
		path, loaded := r.source.PathOf(x)
		if k := path + anchorKey(x.Anchor); loaded && placedHere[k] {
			return schematic.End{File: r.file.Path, Key: k, Name: x.Anchor}, true
		}
		if !loaded {
			path = x.Address
		}
		return schematic.End{File: path, Key: anchorKey(x.Anchor), Name: x.Anchor}, true
	}
	e := v.Ref(pageConnector)
	end := schematic.End{File: r.file.Path, Key: numberKey(e), Name: cmp.Or(figure.Name(e), e.String())}
	if r.library == nil {
		// A file without sheets defines its connectors for others to place.
		end.File, end.Key = "", r.file.Path+end.Key
	}
	return end, e.Valid()
}
