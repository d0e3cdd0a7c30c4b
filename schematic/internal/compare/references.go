package compare

import (
	"slices"
	"strconv"
	"strings"

	"offpage/internal/prose"
	"offpage/schematic/internal/model"
)

// On a sheet with a grid, the drawing program writes at each link where its other end is, such as "5-G14". These
// references all change when a sheet is inserted or the columns are numbered anew. Listed one by one, they would hide
// what the author changed, so they are consequences, and one field of the sheet sums them up.

const referencesField = "references"

// maxReferencesShown is the most references that the field names.
const maxReferencesShown = 4

// summariseReferences adds the changed references and column numbers to the sheet's fields. It takes their texts out of
// the elements, and returns the loose graphics without the column numbers.
func (p *sheetPair) summariseReferences(olds, news []*drawnElement, oldLoose, newLoose []*graphic) (oldRest, newRest []*graphic) {
	if p.before.Grid == nil || p.after.Grid == nil {
		return oldLoose, newLoose
	}
	fields := fieldList(p.change.Fields)
	if a, b := p.before.Grid, p.after.Grid; a.FirstColumn != b.FirstColumn {
		fields.addIfDifferent("first column", strconv.Itoa(a.FirstColumn), strconv.Itoa(b.FirstColumn))
		oldLoose, newLoose = withoutColumnNumbers(oldLoose, a), withoutColumnNumbers(newLoose, b)
	}
	oldLinks, newLinks := statedLinksByElement(p.before), statedLinksByElement(p.after)
	oldByUUID := make(map[string]*drawnElement, len(olds))
	for _, o := range olds {
		oldByUUID[o.UUID] = o
	}
	var before, after []*model.Connector
	for _, n := range news {
		o := oldByUUID[n.UUID]
		if o == nil || n.UUID == "" {
			continue
		}
		was, is := oldLinks[o.Element], newLinks[n.Element]
		if !slices.EqualFunc(was, is, func(a, b *model.Connector) bool { return a.Kind == b.Kind }) {
			continue // a link was made or broken, which is a change of the element
		}
		start := len(before)
		for i := range was {
			if was[i].Name != is[i].Name {
				before, after = append(before, was[i]), append(after, is[i])
				n.references.addIfDifferent("reference", was[i].Name, is[i].Name)
			}
		}
		if len(before) > start {
			o.texts, n.texts = withoutReferences(o.texts, was), withoutReferences(n.texts, is)
			o.connector, o.namedByReference = n.connector, o.Name == was[0].Name && n.Name == is[0].Name
		}
	}
	if len(before) > 0 {
		fields = append(fields, Field{referencesField, describeReferences(before), describeReferences(after)})
	}
	p.change.Fields = fields
	return oldLoose, newLoose
}

// isColumnNumber reports whether a graphic is a number above the grid.
func isColumnNumber(g *model.Grid, text *graphic) bool {
	if text.text == nil || text.box.Centre().Y >= g.Area.Min.Y {
		return false
	}
	_, err := strconv.Atoi(text.value())
	return err == nil
}

// statedLinksByElement returns the connectors whose links the file states. The text of any other was typed by the author.
func statedLinksByElement(s *model.Sheet) map[*model.Element][]*model.Connector {
	links := map[*model.Element][]*model.Connector{}
	for _, c := range s.Connectors {
		if len(c.Targets) > 0 && !c.Targets[0].Inferred {
			links[c.Element] = append(links[c.Element], c)
		}
	}
	return links
}

// withoutReferences removes the texts that lie on one of the connectors and spell its name.
func withoutReferences(graphics []*graphic, connectors []*model.Connector) []*graphic {
	byName := map[string][]*model.Connector{}
	for _, c := range connectors {
		byName[c.Name] = append(byName[c.Name], c)
	}
	return slices.DeleteFunc(graphics, func(g *graphic) bool {
		return g.text != nil && slices.ContainsFunc(byName[g.value()], func(c *model.Connector) bool { return c.Box.Contains(g.box.Centre()) })
	})
}

func describeReferences(connectors []*model.Connector) string {
	var names []string
	for _, c := range connectors[:min(len(connectors), maxReferencesShown)] {
		names = append(names, c.Name)
	}
	more := len(connectors) - len(names)
	return strings.Join(names, ", ") + prose.If(more > 0, " and "+strconv.Itoa(more)+" more")
}

func withoutColumnNumbers(graphics []*graphic, grid *model.Grid) []*graphic {
	return slices.DeleteFunc(graphics, func(g *graphic) bool { return isColumnNumber(grid, g) })
}
