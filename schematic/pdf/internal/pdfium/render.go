package pdfium

import (
	"image"

	"offpage/schematic/geom"
)

const (
	opaqueWhite     = 0xffffffff
	clearWhite      = 0x00ffffff // some viewers let the colour of clear pixels bleed into their neighbours
	withAnnotations = 1          // a flag of FPDF_RenderPageBitmap
)

// RenderObjects paints the objects with the indexes from one up to another, within a box on the sheet.
func (p *Page) RenderObjects(from, to int, box geom.Box, size image.Point) *image.NRGBA {
	p.showOnly(from, to)
	return p.render(box, size.X, size.Y, clearWhite, 0)
}

// RenderAnnotations paints only the annotations.
func (p *Page) RenderAnnotations(box geom.Box, size image.Point) *image.NRGBA {
	p.showOnly(0, 0)
	return p.render(box, size.X, size.Y, clearWhite, withAnnotations)
}

// RenderOnPaper paints the objects before an index on white paper, with or without the annotations.
func (p *Page) RenderOnPaper(to int, annotations bool, box geom.Box, size image.Point) *image.NRGBA {
	p.showOnly(0, to)
	if annotations {
		return p.render(box, size.X, size.Y, opaqueWhite, withAnnotations)
	}
	return p.render(box, size.X, size.Y, opaqueWhite, 0)
}

// showOnly switches off all objects but those in a range of indexes, and the forms that hold them.
func (p *Page) showOnly(from, to int) {
	set := func(from, to int, active uint32) {
		for i := from; i < to; i++ {
			p.call("FPDFPageObj_SetIsActive", p.objects[i].at, active)
		}
		if from < to {
			for i := p.objects[from].Parent; i >= 0; i = p.objects[i].Parent {
				p.call("FPDFPageObj_SetIsActive", p.objects[i].at, active)
			}
		}
	}
	if p.shown == nil {
		p.shown = &[2]int{0, len(p.Objects())}
	}
	set(p.shown[0], p.shown[1], 0)
	set(from, to, 1)
	*p.shown = [2]int{from, to}
}

func (p *Page) render(box geom.Box, width, height int, background, flags uint32) *image.NRGBA {
	bitmap := p.call("FPDFBitmap_Create", uint32(width), uint32(height), 1)
	if bitmap == 0 {
		panic(stopped{ErrMemory})
	}
	p.call("FPDFBitmap_FillRect", bitmap, 0, 0, uint32(width), uint32(height), background)
	x, y := float64(width)/box.Width(), float64(height)/box.Height()
	matrix := p.put(p.out, float(x*p.unit), 0, 0, float(y*p.unit), float(-x*box.Min.X), float(-y*box.Min.Y))
	clip := p.put(p.out+24, 0, 0, float(float64(width)), float(float64(height)))
	p.call("FPDF_RenderPageBitmapWithMatrix", bitmap, p.page, matrix, clip, flags)
	pixels, _ := p.takeBitmap(bitmap).(*image.NRGBA)
	return pixels
}

// takeBitmap returns a copy of a bitmap as an [image.Gray] or an [image.NRGBA], or nil for none. It frees the bitmap.
func (in *instance) takeBitmap(bitmap address) image.Image {
	const grey, bgr, bgra = 1, 2, 4
	if bitmap == 0 {
		return nil
	}
	bounds := image.Rect(0, 0, int(in.call("FPDFBitmap_GetWidth", bitmap)), int(in.call("FPDFBitmap_GetHeight", bitmap)))
	format, stride := in.call("FPDFBitmap_GetFormat", bitmap), int(in.call("FPDFBitmap_GetStride", bitmap))
	buffer := in.call("FPDFBitmap_GetBuffer", bitmap)
	source := in.bytes[buffer:][:stride*bounds.Dy()]
	var result image.Image
	if format == grey {
		result = &image.Gray{Pix: append([]byte(nil), source...), Stride: stride, Rect: bounds}
	} else {
		pixels, step := image.NewNRGBA(bounds), 4
		if format == bgr {
			step = 3
		}
		for y := range bounds.Dy() {
			from, to := source[y*stride:], pixels.Pix[y*pixels.Stride:][:pixels.Stride]
			for ; len(to) >= 4; from, to = from[step:], to[4:] {
				if to[0], to[1], to[2], to[3] = from[2], from[1], from[0], 255; format == bgra {
					to[3] = from[3]
				}
			}
		}
		result = pixels
	}
	in.call("FPDFBitmap_Destroy", bitmap)
	return result
}

// IsBlank reports whether a picture is wholly clear.
func IsBlank(pixels *image.NRGBA) bool {
	for i := 3; i < len(pixels.Pix); i += 4 {
		if pixels.Pix[i] != 0 {
			return false
		}
	}
	return true
}
