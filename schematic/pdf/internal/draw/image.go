package draw

import (
	"image"
	"image/color"
	"math"

	"offpage/internal/raster"
	"offpage/schematic"
	"offpage/schematic/geom"
	"offpage/schematic/pdf/internal/pdfium"
)

// The limits of the model, with room for rounding up.
const (
	maxImagePixels = raster.MaxPixels - 1_000_000
	maxImageSide   = raster.MaxSide
)

// imageKey holds all that the picture of an image object depends on.
type imageKey struct {
	number uint32
	size   image.Point
	paint  pdfium.Paint // if the engine has to paint it
	repeat int          // how many pixels wide each of its own becomes
}

func (p *pageReader) addImage(o *placed) {
	if !o.isVisible() {
		return
	}
	info := o.Image()
	if o.Blend != pdfium.Normal || info.Masked && o.Fill.IsPattern || o.Fill.Opacity != o.Object.Look().Fill.Opacity {
		p.paint(o)
		return
	}
	m := o.parent.Mul(o.Matrix())
	key := p.chooseSize(info, o.MaskSize(), m)
	if info.Masked || o.Fill.Opacity < 1 || key.size != info.Size {
		key.paint = o.Fill
		key.paint.Colour = o.colour(o.Fill)
	}
	stored, known := p.store.pictures.Load(key)
	if !known {
		if stored = readImage(o.Object, key); info.Number != 0 {
			stored, _ = p.store.pictures.LoadOrStore(key, stored)
		}
	}
	picture, _ := stored.(*schematic.Picture)
	if picture == nil {
		p.report(imageDamaged)
		return
	}
	if shown := o.box.Intersect(o.region.bounds); hasArea(shown) {
		p.tally.imageArea += shown.Width() * shown.Height()
	}
	// An image fills the square from 0 to 1, with its first row at the top and Y up.
	p.addShape(o, picture.Shape(m.Mul(geom.Matrix{A: 1 / float64(picture.Width), D: -1 / float64(picture.Height), F: 1})))
}

// chooseSize returns the key for an image that m places on the sheet, without its paint.
func (p *pageReader) chooseSize(info pdfium.ImageInfo, mask image.Point, m geom.Matrix) imageKey {
	width, height := float64(info.Size.X), float64(info.Size.Y)
	key := imageKey{number: info.Number, size: fit(width, height, maxImagePixels), repeat: 1}
	if key.size != info.Size && width*height > 0 {
		p.report(imageReduced)
	}
	if mask.X > info.Size.X || mask.Y > info.Size.Y {
		key.size = fit(max(width, float64(mask.X)), max(height, float64(mask.Y)), maxImagePixels)
	}
	// Browsers blur large pixels, such as those of a QR code, where PDF readers keep them square.
	const fewPixels, sharpPixel = 128, 0.2 // mm
	if side := max(key.size.X, key.size.Y); side <= fewPixels && side > 1 {
		pixel := min(m.XAxis().Len()/float64(key.size.X), m.YAxis().Len()/float64(key.size.Y))
		for key.repeat < 4*fewPixels/side && pixel/float64(key.repeat) > sharpPixel && !math.IsInf(pixel, 0) {
			key.repeat *= 2
		}
	}
	return key
}

// readImage returns the picture of an image object, or nil if it is damaged.
func readImage(o *pdfium.Object, key imageKey) *schematic.Picture {
	var pixels image.Image
	if key.paint != (pdfium.Paint{}) {
		pixels = o.PaintedPixels(key.size)
	} else if picture := asJPEG(o.JPEG(), key.size); picture != nil {
		return picture
	} else {
		pixels = o.Pixels()
	}
	if pixels == nil {
		return nil
	}
	return encode(pixels, key.repeat)
}

// asJPEG returns the picture in a JPEG file if every viewer can show it as it is, and nil if not.
func asJPEG(data []byte, size image.Point) *schematic.Picture {
	header, err := raster.ReadHeader(data)
	if err != nil || image.Pt(header.Width, header.Height) != size || header.ColorModel != color.YCbCrModel && header.ColorModel != color.GrayModel {
		return nil
	}
	return &schematic.Picture{Data: raster.WithoutMetadata(data), MediaType: raster.JPEG, Width: size.X, Height: size.Y}
}
