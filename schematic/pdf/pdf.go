// Package pdf reads a PDF set of schematics. Each page is a sheet.
package pdf

import (
	"bytes"
	"cmp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"offpage/internal/codes"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/content"
	"offpage/schematic/pdf/internal/pdfium"
)

// Options adjusts reading. The zero value is the default.
type Options struct {
	// Compiling, if set, is called with true before the engine is compiled and with false afterwards. That takes some
	// seconds, and happens only if the user's cache does not have it.
	Compiling func(started bool)
}

// Detect tells by the start of a file whether it is a PDF.
func Detect(data []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(data[:min(len(data), 1024)], "\ufeff\x00 \t\r\n"), []byte("%PDF-"))
}

// Read reads a PDF into a file that is ready for [schematic.Link]. The path only names the file and is not opened.
func Read(path string, data []byte, options Options) *schematic.File {
	file, problems := &schematic.File{Path: path, Format: "pdf"}, &schematic.Problems{}
	if !bytes.Contains(data, []byte("endobj")) {
		problems.Addf(schematic.Error, codes.Truncated, 0, "the PDF is cut off before its first page; copy or export it again, or wait until it is written")
	} else if err := read(file, data, options, problems); err != nil {
		problems.Addf(schematic.Error, codes.Unreadable, 0, "%v", err)
	}
	file.Settle(problems)
	return file
}

func read(file *schematic.File, data []byte, options Options, problems *schematic.Problems) error {
	if options.Compiling == nil {
		options.Compiling = func(bool) {}
	}
	if err := pdfium.Start(options.Compiling); err != nil {
		return err
	}
	d, err := pdfium.Open(data, time.Minute)
	if err != nil {
		return err
	}
	defer d.Close()
	doc := &content.Document{}
	err = d.Do(time.Minute, func() {
		file.Schema, file.System = d.Version(), cmp.Or(d.Info("Producer"), d.Info("Creator"))
		toSheet := make([]geom.Matrix, d.PageCount+1)
		for i := range d.PageCount {
			page := &content.Page{Number: i + 1, Label: d.Label(i), Sheet: &schematic.Sheet{Line: i + 1, Number: strconv.Itoa(i + 1), Width: 297, Height: 210}}
			doc.Pages, file.Sheets = append(doc.Pages, page), append(file.Sheets, page.Sheet)
			if p := d.Page(i); p != nil {
				toSheet[i+1] = p.ToSheet
				readPage(p, page)
				p.Close()
			}
		}
		for _, b := range d.Outline() {
			doc.Outline = append(doc.Outline, content.Bookmark{Title: b.Title, Depth: b.Depth, To: content.Destination{Page: b.To.Page, Box: b.To.Box.Transform(toSheet[b.To.Page])}})
		}
		for _, page := range doc.Pages {
			for i := range page.Links {
				to := &page.Links[i].To
				to.Box = to.Box.Transform(toSheet[to.Page])
			}
		}
	})
	interpret(file, doc, problems)
	for _, page := range doc.Pages {
		place(page)
	}
	return err
}

func readPage(p *pdfium.Page, page *content.Page) {
	page.Sheet.Width, page.Sheet.Height = p.Width, p.Height
	for _, r := range p.Runs() {
		page.Runs = append(page.Runs, newRun(r))
	}
	for _, a := range p.Annotations() {
		if a.To.Page > 0 {
			page.Links = append(page.Links, content.Link{Box: a.Box, To: content.Destination(a.To)})
			continue
		}
		runes := []rune(norm.NFKC.String(a.Text))
		em := geom.Frame(geom.Pt(a.Box.Min.X, a.Box.Min.Y+schematic.Ascent*a.Box.Height()), geom.Pt(a.Box.Width()/float64(len(runes)), 0), geom.Pt(0, a.Box.Height()))
		r := pdfium.Run{Em: em, Hidden: true}
		for i, c := range runes {
			r.Chars = append(r.Chars, pdfium.Char{Rune: c, Origin: em.Apply(geom.Pt(float64(i), 0)), Advance: 1})
		}
		run := newRun(r)
		run.Annotated = true
		page.Runs = append(page.Runs, run)
	}
}

func newRun(r pdfium.Run) content.Run {
	run := content.Run{Box: geom.NoBox(), Direction: r.Em.XAxis().Unit(), Size: r.Em.YAxis().Len(), Hidden: r.Hidden}
	for _, c := range r.Chars {
		box := geom.Rect(0, -schematic.Ascent, c.Advance, 1).Transform(geom.Frame(c.Origin, r.Em.XAxis(), r.Em.YAxis()))
		run.Chars = append(run.Chars, content.Char{Text: string(c.Rune), Origin: c.Origin, Advance: c.Advance * r.Em.XAxis().Len(), Box: box})
		run.Text, run.Box = run.Text+string(c.Rune), run.Box.Union(box)
	}
	return run
}

// place puts the texts on the sheet.
func place(page *content.Page) {
	for _, run := range page.Runs {
		for chars := run.Chars; len(chars) > 0; {
			var value strings.Builder
			n := 0
			for ; n < len(chars) && chars[n].Element == chars[0].Element; n++ {
				value.WriteString(chars[n].Text)
			}
			text := &schematic.Text{
				Value: value.String(), Matrix: geom.Frame(chars[0].Origin, run.Direction, run.Direction.Perp()), Size: run.Size,
				Length: chars[n-1].Origin.Sub(chars[0].Origin).Len() + chars[n-1].Advance, Colour: schematic.Ink,
			}
			use := schematic.Use{Symbol: schematic.NewSymbol("", []schematic.Item{text}), Matrix: geom.Identity()}
			page.Sheet.Placements = append(page.Sheet.Placements, schematic.Placement{Use: use, Element: chars[0].Element})
			chars = chars[n:]
		}
	}
}
