package step

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"offpage/schematic"
	"offpage/schematic/internal/meaning"
	"offpage/schematic/step/internal/entity"
	"offpage/schematic/step/internal/figure"
	"offpage/schematic/step/internal/product"
)

var (
	groupAssignment = entity.TypeOf("applied_group_assignment")
	groupItems      = groupAssignment.Attr("items")
	assignedGroup   = entity.AttrOf("group_assignment.assigned_group")
	groupName       = entity.AttrOf("group.name")
)

// pipeGroup is something that holds elements together and may be a line.
type pipeGroup struct {
	name string
	data *schematic.Data
	meaning.Meaning
	members []*node
}

// findLines puts each piece of piping on its line. A piece keeps the first line that it gets, so the steps go from the
// surest evidence to the weakest.
func (g *network) findLines() {
	byName := map[string]*schematic.Line{}
	named := func(name string, data *schematic.Data) *schematic.Line {
		line := byName[name]
		if line == nil || name == "" {
			line = &schematic.Line{Name: name, Data: data}
			byName[name] = line
		}
		return line
	}
	groups := g.pipeGroups()
	fromGroups := func(isLine func(pipeGroup) bool) {
		for _, group := range groups {
			if isLine(group) {
				putOnLine(group.members, named(group.name, group.data), 0)
			}
		}
	}
	fromGroups(func(group pipeGroup) bool { return group.Has(meaning.Pipeline) })
	for i := range g.nodes {
		if n := &g.nodes[i]; n.isPiping() && n.element.OnLine == nil {
			if number := n.lineNumber(); number != "" {
				n.element.OnLine = named(number, nil)
			}
		}
	}
	fromGroups(func(group pipeGroup) bool {
		return isLineNumber(group.name) && (group.Role == "" || group.Role == schematic.RolePipe) &&
			slices.ContainsFunc(group.members, func(n *node) bool { return n.Role == schematic.RolePipe }) &&
			!slices.ContainsFunc(group.members, func(n *node) bool { return n.Role == schematic.RoleEquipment })
	})
	g.spreadLines()
}

// pipeGroups returns the elements that have parts, the wholes that are on no sheet, and the file's groups, by name.
func (g *network) pipeGroups() (groups []pipeGroup) {
	for i := range g.nodes {
		if n := &g.nodes[i]; len(n.parts) > 0 {
			groups = append(groups, pipeGroup{n.element.Name, n.element.Data, n.Meaning, append(slices.Clip(n.parts), n)})
		}
	}
	for _, group := range g.groups {
		for _, i := range group.indexes {
			group.members = append(group.members, &g.nodes[i])
		}
		groups = append(groups, group.pipeGroup)
	}
	slices.SortStableFunc(groups, func(a, b pipeGroup) int { return cmp.Compare(a.name, b.name) })
	return groups
}

// statedGroup is a group that is no element, with the indexes of its members.
type statedGroup struct {
	pipeGroup
	indexes []int
}

// readGroups reads the wholes that are on no sheet, and the file's groups.
func (g *network) readGroups(r *relations, products *product.Index) {
	add := func(group pipeGroup, occurrences []entity.Entity) {
		var indexes []int
		for _, e := range occurrences {
			if !g.spend(10 * len(r.copiesOf(e))) {
				break
			}
			for _, c := range r.copiesOf(e) {
				indexes = append(indexes, c.index)
			}
		}
		g.groups = append(g.groups, statedGroup{group, indexes})
	}
	for _, whole := range r.unplacedWholes() {
		data := products.Element(whole.source)
		add(pipeGroup{name: figure.Name(whole.source), data: data, Meaning: g.meanings.of(data, whole.symbol)}, whole.parts)
	}
	for _, e := range r.source.All(groupAssignment) {
		add(pipeGroup{name: trimmedText(e.Ref(assignedGroup), groupName)}, slices.Collect(e.Refs(groupItems)))
	}
}

// putOnLine puts the piping among the members on a line, and that within members such as a line's segments.
func putOnLine(members []*node, line *schematic.Line, depth int) {
	for _, n := range members {
		isSegment := n.Role == "" && len(n.parts) > 0 && !n.Has(meaning.Pipeline)
		if n.element.OnLine == nil && (n.isPiping() || isSegment) && depth < schematic.MaxDepth {
			n.element.OnLine = line
			putOnLine(n.parts, line, depth+1)
		}
	}
}

// lineNumber returns the line number that a piece of piping has as a property, or that a pipe has as its tag. The tag
// "50-P-1003/2" means the second piece of 50-P-1003.
func (n *node) lineNumber() string {
	if data := n.element.Data; data != nil {
		for _, a := range data.Attributes {
			if a.Value != "" && (strings.EqualFold(a.Name, "line number") || strings.EqualFold(a.Name, "line_number")) {
				return a.Value
			}
		}
	}
	tag := n.element.Name
	if n.Role != schematic.RolePipe {
		return ""
	}
	if i := strings.LastIndexByte(tag, '/'); i > 0 && len(tag)-i <= len("/999") && strings.Trim(tag[i+1:], "0123456789") == "" && hasDigit(tag[:i]) {
		tag = tag[:i]
	}
	if !isLineNumber(tag) {
		return ""
	}
	return tag
}

// isLineNumber reports whether a name can be a line's number. "Piping" cannot, and nor can "pipe 7", which counts pieces.
func isLineNumber(name string) bool {
	start := strings.ToLower(strings.TrimRight(name, "0123456789 _-#."))
	return hasDigit(name) && start != "pipe" && start != "segment" && start != "piece"
}

// spreadLines puts the valves, fittings and unnumbered pipes that meet only one line on that line. Of those between two
// lines, only a tee that one of them runs through gets a line.
func (g *network) spreadLines() {
	lacksLine := func(n *node) bool { return n.isPiping() && n.element.OnLine == nil }
	g.eachRegion(lacksLine, (*link).carriesFluid, func(region, border []*node) {
		var lines []*schematic.Line
		for _, n := range border {
			if n.element.OnLine != nil {
				lines = append(lines, n.element.OnLine)
			}
		}
		if len(region) == 1 && len(lines) == 3 {
			if lines[1] == lines[2] {
				lines = lines[1:]
			} else if slices.Contains(lines[1:], lines[0]) {
				lines = lines[:1]
			}
		}
		if lines = slices.Compact(lines); len(lines) == 1 {
			for _, n := range region {
				n.element.OnLine = lines[0]
			}
		}
	})
}

func hasDigit(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }
