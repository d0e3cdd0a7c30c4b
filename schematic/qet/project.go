package qet

import (
	"strings"

	"offpage/internal/caption"
	"offpage/internal/codes"
	"offpage/internal/parallel"
	"offpage/internal/xmltree"
	"offpage/schematic"
	"offpage/schematic/qet/internal/draw"
	"offpage/schematic/qet/internal/route"
	"offpage/schematic/qet/internal/symbol"
)

const maxFolios = 5000

// project holds what all folios share. Its Context is only for the steps that do not run in parallel.
type project struct {
	*draw.Context

	file       *schematic.File
	root       *xmltree.Node
	limit      int       // of the budget
	properties variables // the author's own
	builtIn    variables // such as projecttitle

	symbols     *symbol.Collection
	titleBlocks map[string]*titleBlock
	pictures    pictureReader
	folios      []*folio
	stub        route.Stub

	// placeFields has those of "plant" and "locmach" in which folios differ.
	placeFields map[string]bool

	arrowPattern string                    // of an arrow's label
	crossRefs    map[string]*crossRefStyle // by the kind of master
}

func (p *project) read() {
	p.listFolios()
	parallel.For(len(p.folios), func(i int) { p.folios[i].read() })

	p.findPlaceFields()
	p.linkElements()
	p.chooseFirstColumn()
	p.evaluateFormulas()
	p.linkArrows()
	p.linkCrossReferences()
	p.fillTables()

	parallel.For(len(p.folios), func(i int) { p.folios[i].draw() })
	for _, f := range p.folios {
		p.Join(f.Context)
		p.file.Sheets, p.file.Instances = append(p.file.Sheets, f.sheet), p.file.Instances+len(f.sheet.Elements)
	}
	p.symbols.Report(p.Context)
	p.reportOmissions()
}

func newProject(file *schematic.File, root *xmltree.Node, size int, dpi float64, problems *schematic.Problems) *project {
	version := root.Attr("version")
	file.Schema, file.System = strings.TrimSpace("QElectroTech "+version), "QElectroTech"
	p := &project{file: file, root: root, limit: draw.MaxExpansion(size), properties: readVariables(root.Child("properties")), stub: chooseStub(root)}

	if !(dpi > 0) {
		dpi = guessDPI(root, p.properties["savedfilepath"], problems)
	}
	p.Context = draw.NewContext(problems, p.limit, dpi/72) // a point is 1/72 inch, and a unit is a dot of the screen
	name := caption.Drawing("", file.Path)
	p.builtIn = variables{"projecttitle": root.Attr("title"), "projectfilename": name, "projectpath": name + ".qet", "version": version}
	p.symbols = symbol.NewCollection(p.Context, root)
	p.readTitleBlocks()

	settings := root.Child("newdiagrams")
	p.arrowPattern = attrOr(settings.Child("report"), "label", defaultReferencePattern)
	p.crossRefs = map[string]*crossRefStyle{}
	for n := range settings.Child("xrefs").All("xref") {
		p.crossRefs[n.Attr("type")] = p.readCrossRefStyle(n)
	}
	return p
}

func (p *project) listFolios() {
	for n := range p.root.All("diagram") {
		if len(p.folios) == maxFolios {
			p.Addf(schematic.Error, codes.Limit, n.Line, "the project has more than %d folios, and the rest are not read; split it", maxFolios)
			break
		}
		p.folios = append(p.folios, &folio{Context: p.Fork(), project: p, node: n, number: len(p.folios) + 1})
	}
	for _, f := range p.folios {
		f.label = f.readLabel()
	}
}

// reportOmissions reports what the project as a whole has, or needs, and the sheets do not show.
func (p *project) reportOmissions() {
	if len(p.folios) == 0 {
		p.Addf(schematic.Error, codes.NoSheets, p.root.Line, "the project has no folio; add one in QElectroTech")
	}
	if versionOf(p.root) > newestVersion {
		p.Addf(schematic.Warning, codes.Unsupported, p.root.Line,
			"the project is of version %.20q, newer than 0.100, and what is new in it may be missing or wrong; check it against QElectroTech", p.root.Attr("version"))
	}
	if p.Count(p.root, "folioSheetQuantity", 0) > 0 {
		p.Addf(schematic.Note, codes.Unsupported, p.root.Line,
			"the list of folios that older versions add on opening is not in the file and is not shown, so folio numbers may be lower than on old prints; add a table of folios in QElectroTech 0.8 or later")
	}
	if strip := p.root.Child("terminal_strips").First(); strip != nil {
		p.Addf(schematic.Warning, codes.Unsupported, strip.Line,
			"terminal strips are not read, so a trace does not pass through their bridges; draw each bridge as a wire")
	}
	if p.Exhausted() {
		p.Addf(schematic.Error, codes.Limit, p.root.Line,
			"texts, tables, title blocks and junctions expand to more than %d MiB, and the rest are left out; look for something huge that is used very often", p.limit>>20)
	}
}

// attrOr returns an attribute with any spaces around it, or fallback if the node does not have it.
func attrOr(n *xmltree.Node, name, fallback string) string {
	if value, ok := n.Lookup(name); ok {
		return value
	}
	return fallback
}
