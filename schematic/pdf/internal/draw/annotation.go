package draw

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/content"
	"offpage/schematic/pdf/internal/pdfium"
)

func (p *pageReader) addAnnotations(annotations []pdfium.Annotation) {
	var painted []geom.Box
	for _, a := range annotations {
		box := a.Box.Intersect(p.paper)
		switch {
		case box.Empty():
			continue
		case a.To.Page > 0:
			p.Links = append(p.Links, content.Link{Box: a.Box, To: content.Destination(a.To)})
		case a.Lost:
			p.report(annotationLost)
		case a.Painted:
			painted = append(painted, box)
		}
		p.addAnnotationText(a)
	}
	p.paintAnnotations(painted)
}

// addAnnotationText adds a hidden run that fills an annotation's box. The file does not say which way it reads: text in a
// box that is higher than wide is taken to read upwards.
func (p *pageReader) addAnnotationText(a pdfium.Annotation) {
	letters := []rune(strings.Join(strings.Fields(norm.NFKC.String(a.Text)), " "))
	if len(letters) == 0 || !(min(a.Box.Width(), a.Box.Height()) > 0) {
		return
	}
	corner, along, down := a.Box.Min, geom.Pt(a.Box.Width(), 0), geom.Pt(0, a.Box.Height())
	if len(letters) > 2 && a.Box.Height() > a.Box.Width() {
		corner, along, down = geom.Pt(a.Box.Min.X, a.Box.Max.Y), down.Mul(-1), along
	}
	em, start := geom.Frame(geom.Point{}, along.Unit().Mul(down.Len()), down), corner.Add(down.Mul(schematic.Ascent))
	step := along.Mul(1 / float64(len(letters)))
	run := newRun(em, len(letters), func(i int) (string, geom.Point, float64) {
		return string(letters[i]), start.Add(step.Mul(float64(i))), step.Len() / down.Len()
	})
	run.Hidden, run.Annotated = true, true
	style := &runStyle{textLook: textLook{em: em, hidden: true}, run: len(p.Runs), standsAlone: true}
	p.items = append(p.items, item{text: style, clip: (&region{box: p.paper}).clipFor(a.Box)})
	p.addRun(run)
}
