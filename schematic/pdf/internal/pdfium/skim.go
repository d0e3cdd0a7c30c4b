package pdfium

// PageArea returns the area of the page with an index from 0, in square millimetres, without parsing its content.
func (d *Document) PageArea(index int) float64 {
	if d.call("FPDF_GetPageSizeByIndexF", d.handle, uint32(index), d.out) == 0 {
		return 0
	}
	return d.float(d.out) * d.float(d.out+4) * millimetresPerPoint * millimetresPerPoint
}

// Skim returns a page's text in lines, as a PDF reader would copy it, and whether the page has anything but text.
func (d *Document) Skim(index int) (text string, hasGraphics bool) {
	page := d.call("FPDF_LoadPage", d.handle, uint32(index))
	if page == 0 {
		return "", false
	}
	const textObject = 1
	for i, n := uint32(0), d.count("FPDFPage_CountObjects", page); i < n && !hasGraphics; i++ {
		hasGraphics = d.call("FPDFPageObj_GetType", d.call("FPDFPage_GetObject", page, i)) != textObject
	}
	characters := d.call("FPDFText_LoadPage", page)
	runes := make([]rune, d.count("FPDFText_CountChars", characters))
	for i := range runes {
		runes[i] = rune(d.call("FPDFText_GetUnicode", characters, uint32(i)))
	}
	d.call("FPDFText_ClosePage", characters)
	d.call("FPDF_ClosePage", page)
	return string(runes), hasGraphics
}
