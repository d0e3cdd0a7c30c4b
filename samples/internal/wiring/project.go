// Package wiring writes QElectroTech projects. project.go writes the file, folio.go places symbols and draws wires,
// symbol.go defines a symbol, and symbols.go draws each. Lengths are in QElectroTech's units, with Y down.
package wiring

import (
	"crypto/sha256"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"
)

// The frame of every folio. Cell A1 starts at (corner, corner).
const (
	columns, columnWidth = 12, 70
	rows, rowHeight      = 7, 74
	corner               = 25
)

// Project is a project that is being drawn.
type Project struct {
	Title string
	Date  string // as in 20240331

	folios  []*Folio
	symbols []*Symbol
}

// AddFolio adds an empty folio at the end.
func (p *Project) AddFolio(title string) *Folio {
	f := &Folio{project: p, title: title, number: len(p.folios) + 1}
	p.folios = append(p.folios, f)
	return f
}

func (p *Project) addSymbol(s *Symbol) {
	if !slices.ContainsFunc(p.symbols, func(known *Symbol) bool { return known.file == s.file }) {
		p.symbols = append(p.symbols, s)
	}
}

// xmlf is Sprintf that escapes its strings.
func xmlf(format string, values ...any) string {
	escaped := slices.Clone(values)
	for i, value := range escaped {
		if text, ok := value.(string); ok {
			escaped[i] = html.EscapeString(text)
		}
	}
	return fmt.Sprintf(format, escaped...)
}

// enclose returns an XML element with a line for each child, or nothing if it has none.
func enclose(name string, children []string) string {
	if len(children) == 0 {
		return ""
	}
	return "<" + name + ">\n" + strings.Join(children, "\n") + "\n</" + name + ">\n"
}

// uuid returns a uuid that follows from a name, so that each run writes the same file.
func uuid(name string) string {
	sum := sha256.Sum256([]byte(name))
	return fmt.Sprintf("{%x-%x-%x-%x-%x}", sum[:4], sum[4:6], sum[6:8], sum[8:10], sum[10:16])
}

func font(points int) string { return fmt.Sprintf("Sans Serif,%d,-1,5,50,0,0,0,0,0", points) }

// settings has what all folios share. The path is there because a reader tells the size of texts by it.
const settings = `<properties><property name="savedfilepath">C:/demo/project.qet</property></properties>
<titleblocktemplates><titleblocktemplate name="plain"><logos/><grid rows="20;20;" cols="t30%;r100%;t20%;">
<field row="0" col="0" rowspan="1" align="center" fontsize="10"><value><translation lang="en">%projecttitle</translation></value></field>
<field row="0" col="1" rowspan="1" align="center" fontsize="12"><value><translation lang="en">%title</translation></value></field>
<field row="0" col="2" fontsize="8"><label><translation lang="en">Date</translation></label><value><translation lang="en">%date</translation></value></field>
<field row="1" col="2" fontsize="8"><label><translation lang="en">Folio</translation></label><value><translation lang="en">%folio</translation></value></field>
</grid></titleblocktemplate></titleblocktemplates>
<newdiagrams><report label="%f-%l%c"/><xrefs>
<xref type="coil" displayhas="cross" snapto="bottom" showpowerctc="true" master_label="%f-%l%c" slave_label="(%f-%l%c)"/>
<xref type="protection" displayhas="contacts" snapto="label" master_label="%f-%l%c" slave_label="(%f-%l%c)"/>
</xrefs></newdiagrams>
`

// Write writes the project.
func (p *Project) Write(out io.Writer) error {
	var b strings.Builder
	b.WriteString(xmlf(`<project title="%s" version="0.90">`, p.Title) + "\n" + settings)
	for _, f := range p.folios {
		b.WriteString(f.xml())
	}
	b.WriteString(`<collection><category name="import">` + "\n")
	for _, s := range p.symbols {
		b.WriteString(s.xml())
	}
	b.WriteString("</category></collection>\n</project>\n")
	_, err := io.WriteString(out, b.String())
	return err
}
