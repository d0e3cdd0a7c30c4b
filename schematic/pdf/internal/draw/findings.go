package draw

import (
	"fmt"
	"math"
	"slices"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Finding is a diagnostic about a page, without its place. Many pages may have the same.
type Finding struct {
	Severity      schematic.Severity
	Code, Message string
}

var (
	objectsPainted = Finding{schematic.Note, codes.DrawnAsPicture,
		"gradients, patterns, blended colours or comments are shown as pictures, which blur when enlarged; print without them to keep lines sharp"}
	pagePainted = Finding{schematic.Warning, codes.DrawnAsPicture,
		"there are so many gradients, patterns or masks that the whole page is shown as one picture, in which small print may blur; print it without them"}
	blendsApproximated = Finding{schematic.Warning, codes.Unsupported,
		"areas that mix with the colours beneath them are drawn translucent, so their colours differ; in AutoCAD, plot with \"lines overwrite\""}
	annotationLost = Finding{schematic.Warning, codes.Unsupported,
		"a comment or stamp is not drawn, because the file does not hold its looks; save the file from a PDF editor, or print it with its comments"}
	imageDamaged = Finding{schematic.Warning, codes.Unsupported, "a picture is damaged or of an unknown kind, and is not drawn; export the file again"}
	imageReduced = Finding{schematic.Warning, codes.Limit,
		fmt.Sprintf("a picture has over %d million pixels and is shown with fewer, so small print may blur; look at it in a PDF reader too", maxImagePixels/1_000_000)}

	scanned = Finding{schematic.Warning, codes.NoText,
		"the drawing is a scan or a picture, so it cannot be searched or linked; export it from the CAD system, or add text with OCRmyPDF"}
	stroked = Finding{schematic.Warning, codes.NoText,
		"the lettering is drawn as lines, so it cannot be searched or linked; export it with TrueType fonts, or add text with OCRmyPDF"}
	unknownCharacters = Finding{schematic.Warning, codes.NoText,
		"a font does not say which characters its letters are, so they cannot be searched or linked; export the file again with another PDF printer"}
	sharedCharacters = Finding{schematic.Warning, codes.NoText,
		"a font gives two different letters as the same character, so they are drawn right, but may be found, copied and linked wrongly; export the file again with another PDF printer"}
)

func layerOff(name string) Finding {
	layer := "a layer"
	if name != "" {
		layer = fmt.Sprintf("the layer %.60q", name)
	}
	return Finding{schematic.Note, codes.HiddenLayer, layer + " is switched off in the file, and is left out; switch it on and save the file to see it"}
}

func fontMissing(name string, hasSigns bool) Finding {
	if hasSigns {
		return Finding{schematic.Warning, codes.MissingFont,
			fmt.Sprintf("the font %.60q is not in the file, so other signs or letters may stand in for its own; export with fonts embedded", name)}
	}
	return Finding{schematic.Note, codes.MissingFont, fmt.Sprintf("the font %.60q is not in the file, so a similar one is used; export with fonts embedded", name)}
}

func (p *pageReader) report(f Finding) {
	const maxFindings = 100
	if len(p.Findings) < maxFindings && !slices.Contains(p.Findings, f) {
		p.Findings = append(p.Findings, f)
	}
}

// tally counts what tells whether a page's lettering can be searched.
type tally struct {
	characters, unknown int
	shortSteps          int
	imageArea           float64
}

// addPath counts a path's short steps. It also reports whether the path has a dot, which saves a second pass.
func (t *tally) addPath(path geom.Path) (hasDot bool) {
	before := geom.Close
	for s := range path.Segments(geom.Identity()) {
		if s.Op != geom.Move && math.Abs(s.To.X-s.From.X)+math.Abs(s.To.Y-s.From.Y) < letterStroke {
			t.shortSteps++
			hasDot = hasDot || startsDot(&s, before)
		}
		before = s.Op
	}
	return hasDot
}

// checkText reports a page whose lettering is not text. A few words, such as a stamp or a title block, do not make up for it.
func (p *pageReader) checkText() {
	const fewCharacters, stepsPerCharacter, fewSteps = 60, 100, 200
	switch t := p.tally; {
	case t.unknown > 0:
		p.report(unknownCharacters)
	case t.characters < fewCharacters && t.imageArea > p.paper.Width()*p.paper.Height()/3:
		p.report(scanned)
	case t.shortSteps > fewSteps+stepsPerCharacter*t.characters:
		p.report(stroked)
	}
}
