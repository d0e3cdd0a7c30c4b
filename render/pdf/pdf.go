// Package pdf writes sheets as one vector PDF that looks as their SVGs do.
//
// Each sheet is a page at its true size. Connectors are links that open at their partners, the bookmarks
// list drawings and their sheets, and all text can be searched and copied. The same sheets, options and fonts
// give the same bytes.
//
// Latin, Greek and Cyrillic are set in a built-in font. Other characters come from the fonts in the options,
// then from those installed; one that no font has is drawn as a box and reported. The glyphs that are used
// are embedded. A connector with several partners leads to the first, but a printed list of pages has a link for each.
//
// pdf.go writes the document and page.go each page, whose drawing comes from canvas.go. text.go draws text, font.go
// embeds its font, image.go embeds pictures, navigation.go writes links and bookmarks, and comments.go annotations.
// Package internal/object has the file's syntax, and internal/typeface finds and shapes glyphs.
package pdf

import (
	"errors"
	"io"
	"slices"

	"offpage/render"
	"offpage/render/internal/paint"
	"offpage/render/markup"
	"offpage/render/pdf/internal/object"
	"offpage/render/pdf/internal/typeface"
	"offpage/schematic"
)

// Options adjusts a PDF. The zero value is the default.
type Options struct {
	Theme    render.Theme
	Fonts    []string // TrueType and OpenType files and collections, for what the built-in font lacks
	Progress func()   // if set, called after each sheet

	// Markup is drawn over the sheets. Its legend makes a page higher than its sheet.
	Markup markup.Markup

	// Comments become annotations. One that names a sheet which is not written is left out.
	Comments []markup.Comment

	// Table, if it has a heading and rows, is set on A4 pages before the sheets. See [markup.Schedule].
	Table markup.Table

	// HideLayers names layers to leave out, with their links.
	//
	// Deprecated: Pass the result of [schematic.Set.Subset] to Write. This option calls it.
	HideLayers []string
}

// Write writes a page for each of the sheets, which belong to the set; nil stands for all its current sheets.
// Nothing links to a sheet that is left out.
//
// The diagnostics are "missing-glyph" warnings. An unknown theme, an unusable font file or a lack of
// sheets is an error before anything is written; after that, only w can fail.
func Write(w io.Writer, set *schematic.Set, sheets []*schematic.Sheet, options Options) ([]schematic.Diagnostic, error) {
	if sheets == nil {
		sheets = slices.DeleteFunc(slices.Clone(set.Sheets), func(s *schematic.Sheet) bool { return !s.Current })
	}
	return write(w, sheets, options, typeface.Installed)
}

// document is a PDF that is being written.
type document struct {
	file    *object.File
	options Options
	pages   []*page
	byID    map[string]*page
	linker  paint.Linker
	text    *typesetter
	images  images
	content []byte // reused from page to page

	pageTree, font object.Ref
	empty          object.Ref // see emptyPicture
}

// write does the work of Write. installed lists the system's fonts, so that tests can do without them.
func write(w io.Writer, sheets []*schematic.Sheet, options Options, installed func() []string) ([]schematic.Diagnostic, error) {
	var err error
	if options.Theme, err = render.ParseTheme(string(options.Theme)); err != nil {
		return nil, err
	}
	if len(sheets) == 0 {
		return nil, errors.New("there is no sheet to put in the PDF")
	}
	library, err := typeface.NewLibrary(options.Fonts, installed)
	if err != nil {
		return nil, err
	}
	d := &document{file: object.NewFile(w), options: options, byID: map[string]*page{}, text: newTypesetter(library)}
	d.images = images{d.file, map[imageKey]object.Ref{}}
	d.pageTree, d.font = d.file.Reserve(), d.file.Reserve()
	d.linker.Sheets = func(id string) *schematic.Sheet {
		if p := d.byID[id]; p != nil {
			return p.model
		}
		return nil
	}
	sheets = paint.WithoutLayers(sheets, options.HideLayers, nil)
	for _, sheet := range paint.TableSheets(options.Table) {
		d.pages = append(d.pages, newPage(sheet, nil, d.file.Reserve()))
	}
	for _, sheet := range sheets {
		p := newPage(sheet, options.Markup, d.file.Reserve())
		d.pages, d.byID[sheet.ID] = append(d.pages, p), p
	}
	var refs []object.Ref
	for _, p := range d.pages {
		refs = append(refs, p.ref)
		if d.writePage(p); d.file.Err() != nil {
			return nil, d.file.Err()
		}
		if options.Progress != nil && d.byID[p.model.ID] == p {
			options.Progress()
		}
	}
	d.text.writeFont(d.file, d.font)
	d.file.Put(d.pageTree, "/Type /Pages /Count %d /Kids %v", len(refs), refs)
	scaling := "None"
	if len(options.Markup) > 0 {
		scaling = "AppDefault" // at true size, paper of the sheet's size would cut the legend off
	}
	catalogue := d.file.Add("/Type /Catalog /Pages %v /Outlines %v /PageMode /UseOutlines /Names <</Dests %v>> /ViewerPreferences <</PrintScaling /%s>>",
		d.pageTree, d.writeBookmarks(), d.writeNamedDestinations(), scaling)
	info := d.file.Add("/Title %v /Producer (Offpage)", object.Text(d.title()))
	return d.text.diagnostics(), d.file.Close(catalogue, info)
}
