package pdf

import (
	"offpage/internal/parallel"
	"offpage/schematic"
	"offpage/schematic/internal/frame"
	"offpage/schematic/internal/label"
	"offpage/schematic/internal/model"
	"offpage/schematic/internal/printed"
	"offpage/schematic/pdf/internal/content"
)

// interpret finds what the pages' texts mean. It fills in the sheets' names, grids and tags, and gives them the labels in
// which [schematic.Link] finds the references.
func interpret(file *schematic.File, doc *content.Document, _ *schematic.Problems) {
	readFrames(doc)
	addTags(file, doc)
}

// readFrames does all that but the tags. It changes only the pages' sheets.
func readFrames(doc *content.Document) {
	pages := make([]frame.Page, len(doc.Pages))
	parallel.For(len(pages), func(i int) {
		page := doc.Pages[i]
		texts := &label.Page{Labels: label.Join(runsOf(page))}
		for _, link := range page.Links {
			if to := link.To.Page - 1; to >= 0 && to < len(pages) && link.Box.Width() > 0 && link.Box.Min.Finite() && link.Box.Max.Finite() {
				texts.Links = append(texts.Links, label.Link{Box: link.Box, Sheet: to, To: link.To.Box})
			}
		}
		page.Sheet.Page = page.Number
		model.SetPrinted(page.Sheet, texts)
		pages[i] = frame.Page{Sheet: page.Sheet, Printed: texts, Shapes: page.Shapes}
	})
	for _, b := range doc.Outline {
		if to := b.To.Page - 1; to >= 0 && to < len(pages) {
			pages[to].Bookmarks = append(pages[to].Bookmarks, b.Title)
		}
	}
	frame.Read(pages)
}

// glyphsOf visits the glyphs of a page that are level or upright, with their turns.
func glyphsOf(page *content.Page, visit func(*content.Run, *content.Char, label.Turn)) {
	for i := range page.Runs {
		run := &page.Runs[i]
		if turn, ok := label.TurnOf(run.Direction); ok {
			for j := range run.Chars {
				visit(run, &run.Chars[j], turn)
			}
		}
	}
}

// runsOf returns each glyph as a run of its own, since one drawing operation may hold texts that are far apart.
func runsOf(page *content.Page) []label.Run {
	count := 0
	for i := range page.Runs {
		count += len(page.Runs[i].Chars)
	}
	runs, previous := make([]label.Run, 0, count), &content.Run{}
	glyphsOf(page, func(run *content.Run, c *content.Char, turn label.Turn) {
		apart := run != previous && len(run.Chars) > 1 && len(previous.Chars) > 1
		runs, previous = append(runs, label.Run{Word: label.Word{Text: c.Text, Box: c.Box}, Turn: turn, Colour: uint32(run.Colour), Apart: apart}), run
	})
	return runs
}

// addTags makes an element of each tag, with the tag's glyphs as its graphics.
func addTags(file *schematic.File, doc *content.Document) {
	bySheet := map[*schematic.Sheet][]printed.Tag{}
	for _, tag := range printed.Tags(file.Sheets) {
		bySheet[tag.Sheet] = append(bySheet[tag.Sheet], tag)
	}
	var glyphs []*content.Char
	for _, page := range doc.Pages {
		s := page.Sheet
		glyphs = glyphs[:0]
		glyphsOf(page, func(_ *content.Run, c *content.Char, _ label.Turn) { glyphs = append(glyphs, c) })
		for _, tag := range bySheet[s] {
			e := &schematic.Element{Name: tag.Name, Tag: tag.Full, Symbol: "tag", Line: s.Line}
			s.Elements = append(s.Elements, e)
			for _, c := range glyphs[tag.First : tag.Last+1] {
				c.Element = e
			}
		}
	}
}
