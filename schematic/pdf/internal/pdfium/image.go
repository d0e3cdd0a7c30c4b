package pdfium

import (
	"bytes"
	"cmp"
	"image"
	"slices"
)

// stream returns an image's stream, or 0.
func (o *Object) stream() address {
	if o.Kind != Image || o.field(imageData) == 0 {
		return 0
	}
	return o.page.word(o.field(imageData) + imageStream)
}

// ImageInfo describes an image object.
type ImageInfo struct {
	Number uint32 // that of its object in the file; 0 for one that stands within the page's content
	Size   image.Point
	Masked bool // parts of it are clear, or it is a stencil for the fill colour
}

// Image describes an image, without decoding it.
func (o *Object) Image() (info ImageInfo) {
	p := o.page
	if o.stream() == 0 || p.call("FPDFImageObj_GetImagePixelSize", o.at, p.out, p.out+4) == 0 {
		return info
	}
	info.Number, info.Size = p.word(o.stream()+valueNumber), image.Pt(int(int32(p.word(p.out))), int(int32(p.word(p.out+4))))
	has := func(key string) bool { return p.entry(o.dictionary(), key) != 0 }
	stencil := p.entry(o.dictionary(), "ImageMask")
	info.Masked = has("Mask") || has("SMask") || has("SMaskInData") || !has("ColorSpace") || stencil != 0 && p.bytes[stencil+valueData] != 0
	return info
}

// MaskSize returns the size of an image's mask, which may be finer than the image. It is zero if there is none.
func (o *Object) MaskSize() (size image.Point) {
	p := o.page
	mask := cmp.Or(p.entry(o.dictionary(), "SMask"), p.entry(o.dictionary(), "Mask"))
	if mask != 0 && p.resolve(mask) == 0 {
		o.PaintedPixels(image.Pt(1, 1)) // this loads it
	}
	if mask = p.resolve(mask); mask == 0 || p.word(mask) != p.word(o.stream()) { // it is no stream
		return size
	}
	length := func(key string) int {
		if value := p.resolve(p.entry(p.word(mask+streamDictionary), key)); value != 0 {
			return int(p.number(value))
		}
		return 0
	}
	return image.Pt(length("Width"), length("Height"))
}

// JPEG returns the image's data if that is a JPEG file whose colours are right as they are, and nil if not.
func (o *Object) JPEG() []byte {
	p := o.page
	filters := p.count("FPDFImageObj_GetImageFilterCount", o.at)
	if filters == 0 || !bytes.HasPrefix(p.buffer("FPDFImageObj_GetImageFilter", o.at, filters-1), []byte("DCT")) ||
		p.entry(o.dictionary(), "Decode") != 0 {
		return nil
	}
	const deviceGrey, deviceRGB, calibratedGrey, calibratedRGB, profile = 1, 2, 4, 5, 7
	if _, space := o.metadata(); slices.Contains([]uint32{deviceGrey, deviceRGB, calibratedGrey, calibratedRGB, profile}, space) {
		return p.buffer("FPDFImageObj_GetImageDataDecoded", o.at)
	}
	return nil
}

// metadata starts to decode an image. It has no bits if that fails.
func (o *Object) metadata() (bitsPerPixel, colourSpace uint32) {
	p := o.page
	if p.call("FPDFImageObj_GetImageMetadata", o.at, p.page, p.out) == 0 {
		return 0, 0
	}
	return p.word(p.out + 16), p.word(p.out + 20)
}

// Pixels returns an image's own pixels, without any mask, or nil if it is damaged.
func (o *Object) Pixels() image.Image {
	return o.page.takeBitmap(o.page.call("FPDFImageObj_GetBitmap", o.at))
}

// PaintedPixels returns an image as it is painted, at a size, or nil if it is damaged.
func (o *Object) PaintedPixels(size image.Point) image.Image {
	p, m := o.page, o.Matrix()
	p.call("FPDFPageObj_SetMatrix", o.at, p.put(p.out, float(float64(size.X)), 0, 0, float(float64(size.Y)), 0, 0))
	pixels, _ := p.takeBitmap(p.call("FPDFImageObj_GetRenderedBitmap", p.handle, p.page, o.at)).(*image.NRGBA)
	p.call("FPDFPageObj_SetMatrix", o.at, p.put(p.out, float(m.A), float(m.B), float(m.C), float(m.D), float(m.E), float(m.F)))
	if pixels == nil {
		return nil
	}
	if IsBlank(pixels) {
		if bits, _ := o.metadata(); bits == 0 {
			return nil
		}
	}
	return pixels
}
