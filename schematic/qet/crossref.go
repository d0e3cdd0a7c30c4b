package qet

import (
	"cmp"
	"slices"

	"offpage/internal/codes"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/qet/internal/draw"
)

// crossRefStyle says how the references between one kind of master and its slaves are shown. The references themselves
// are not stored.
type crossRefStyle struct {
	masterPattern, slavePattern            string // of the texts at the master and at a slave
	powerPrefix, delayPrefix, switchPrefix string

	asContacts bool // and not as a cross
	showsPower bool // a cross lists power contacts
	atFoot     bool // of the folio, and not under the master's label
	footGap    float64
	side       string // of a slave's label
}

const (
	crossReferences = "cross references" // what a master's cross is generated from
	referencePoints = 5
	defaultFootGap  = 5 // between the bottom of the frame and what stands at the foot of the folio
)

func (p *project) readCrossRefStyle(n *xmltree.Node) *crossRefStyle {
	style := &crossRefStyle{
		masterPattern: attrOr(n, "master_label", defaultReferencePattern), slavePattern: attrOr(n, "slave_label", "("+defaultReferencePattern+")"),
		powerPrefix: n.Attr("powerprefix"), delayPrefix: n.Attr("delayprefix"), switchPrefix: n.Attr("switchprefix"),
		asContacts: n.Attr("displayhas") == "contacts", showsPower: n.Attr("showpowerctc") != "false",
		atFoot: n.Attr("snapto") == "bottom", footGap: p.Number(n, "offset", 0), side: n.Attr("xrefpos"),
	}
	if style.footGap <= 40 { // the lowest value that can be chosen stands for the default
		style.footGap = defaultFootGap
	}
	return style
}

// linkCrossReferences pairs each slave with its entry at its master, and gives it the master's label.
func (p *project) linkCrossReferences() {
	for master := range p.elements() {
		if len(master.slaves) == 0 {
			continue
		}
		kind := master.definition.Kind
		if p.crossRefs[kind] == nil {
			p.crossRefs[kind] = p.readCrossRefStyle(nil)
		}
		if kind == "plc" {
			p.Addf(schematic.Warning, codes.Unsupported, master.Line, "a PLC's table of inputs and outputs is drawn as a plain cross reference; look at it in QElectroTech")
		}
		slices.SortStableFunc(master.slaves, func(a, b *element) int {
			from, to := a.origin(), b.origin()
			rowA, rowB := a.place().row, b.place().row
			return cmp.Or(a.folio.number-b.folio.number, len(rowA)-len(rowB), cmp.Compare(rowA, rowB), cmp.Compare(from.X, to.X), cmp.Compare(from.Y, to.Y))
		})
		for _, slave := range master.slaves {
			if slave.Master = master.Element; master.Name != "" {
				slave.showLabel(master.Name)
			}
			p.addPair(entryKey(slave), slave.key, slave.Line, false)
		}
	}
}

// entryKey returns the key of the connector that stands for a slave at its master.
func entryKey(slave *element) string { return "to " + slave.key }

// addCrossReference adds a connector of the element. The box is on the folio.
func (e *element) addCrossReference(name, key string, box geom.Box) {
	e.folio.sheet.Connectors = append(e.folio.sheet.Connectors, &schematic.Connector{
		Name: name, Kind: schematic.CrossReference, Element: e.Element, Keys: []string{key}, Box: box.Transform(toSheet),
	})
}

func referenceText(c *draw.Context, text string) draw.Block {
	return c.Runs(draw.Run{Text: text, Font: c.FontOfSize(referencePoints), Colour: schematic.Ink})
}

// drawReferenceToMaster writes the master's place beside a slave's label. A slave without a label is the link itself.
func (e *element) drawReferenceToMaster(c *draw.Canvas) {
	style := e.folio.project.crossRefs[e.partner.definition.Kind]
	text, label := e.partner.reference(c.Context, style.slavePattern), e.labelText()
	if label == nil || text == "" {
		e.addCrossReference(text, e.key, e.definition.Box.Transform(e.matrix))
		return
	}
	block := referenceText(c.Context, text)
	box, side := block.Box(), label.side(style.side)
	offset := geom.Pt(side.X*(label.box.Width()+box.Width()), side.Y*(label.box.Height()+box.Height())).Mul(0.5)
	m := label.matrix.Mul(geom.Translate(label.box.Centre().Add(offset).Sub(box.Centre())))
	c.PaddedText(block, m)
	e.addCrossReference(text, e.key, box.Grow(1-draw.Padding).Transform(e.matrix.Mul(m)))
}

var sides = map[string]geom.Point{"AlignTop": {Y: -1}, "AlignBottom": {Y: 1}, "AlignLeft": {X: -1}, "AlignRight": {X: 1}}

// side returns the direction from a label to its cross reference. AlignBaseline means the side that the label is aligned to.
func (t *elementText) side(setting string) geom.Point {
	names := []string{setting}
	if setting == "AlignBaseline" {
		names = []string{t.node.Attr("Valignment"), t.node.Attr("Halignment")}
	}
	for _, name := range names {
		if side, ok := sides[name]; ok {
			return side
		}
	}
	return sides["AlignBottom"]
}

// drawReferencesToSlaves draws a master's cross or contacts, on the element's own canvas or at the foot of the folio.
// floor is the y on which texts at the foot stand. It returns the new one, which lies above a figure at the foot.
func (e *element) drawReferencesToSlaves(own *draw.Canvas, floor, z float64) float64 {
	style, label := e.folio.project.crossRefs[e.definition.Kind], e.labelText()
	figure := &referenceFigure{Canvas: e.folio.Canvas(), style: style}
	switch {
	case label == nil && !style.atFoot:
	case style.asContacts:
		figure.drawContacts(e.slaves)
	default:
		figure.drawCross(e.slaves)
	}
	body := e.definition.Box.Transform(e.matrix)
	var toFolio geom.Matrix
	if style.atFoot {
		top := e.folio.frame.box().Max.Y - style.footGap - figure.size.Y
		toFolio, floor = geom.Translate(geom.Pt(body.Centre().X-figure.size.X/2, top)), top-draw.Padding
		e.folio.placeAs(schematic.Placement{GoesWith: e.Element, GeneratedFrom: crossReferences}, figure.Symbol(""), toFolio, z)
	} else if label != nil {
		m := label.matrix.Mul(geom.Translate(geom.Pt(label.box.Centre().X-figure.size.X/2, label.box.Max.Y)))
		own.Use(figure.Symbol(""), m)
		toFolio = e.matrix.Mul(m)
	}
	shown := map[*element]bool{}
	for _, entry := range figure.entries {
		e.addCrossReference(entry.text, entryKey(entry.slave), entry.box.Transform(toFolio))
		shown[entry.slave] = true
	}
	// The slaves that the figure leaves out share the master's label as their link, or else its symbol.
	if label != nil && label.Text != "" {
		body = label.box.Transform(e.matrix.Mul(label.matrix))
	}
	hidden := slices.DeleteFunc(slices.Clone(e.slaves), func(slave *element) bool { return shown[slave] })
	for i, slave := range hidden {
		width := body.Width() / float64(len(hidden))
		e.addCrossReference(slave.reference(own.Context, style.masterPattern), entryKey(slave), geom.Rect(body.Min.X+float64(i)*width, body.Min.Y, width, body.Height()))
	}
	return floor
}
