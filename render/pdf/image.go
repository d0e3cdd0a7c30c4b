package pdf

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"offpage/internal/raster"
	"offpage/render/internal/paint"
	"offpage/render/pdf/internal/object"
	"offpage/schematic/geom"
)

// images embeds each picture once, however many pages show it.
type images struct {
	file *object.File
	refs map[imageKey]object.Ref // 0 for a damaged picture
}

type imageKey struct {
	data  *byte
	style paint.ImageStyle
}

// drawImage draws a picture, and lists it among the page's resources.
func (c *canvas) drawImage(picture *paint.Image) {
	style := c.palette.ImageStyle()
	ref := c.images.embed(picture, style)
	if ref == 0 {
		return
	}
	c.usedImages[ref] = true
	if c.buf = append(c.buf, "q "...); style.Dimmed {
		c.buf = append(c.buf, "/Dimmed gs "...)
	}
	// A PDF has a picture's first row at the top of a square with Y up.
	c.addMatrix(picture.Matrix.Mul(geom.Matrix{A: 1, D: -1, F: 1}), "cm", c.places)
	c.buf = fmt.Appendf(c.buf, " /I%d Do Q\n", int(ref))
}

func (s *images) embed(picture *paint.Image, style paint.ImageStyle) object.Ref {
	key := imageKey{&picture.Data[0], style}
	ref, known := s.refs[key]
	if !known {
		ref = s.write(picture, style)
		s.refs[key] = ref
	}
	return ref
}

func (s *images) write(picture *paint.Image, style paint.ImageStyle) object.Ref {
	entries := func(colourSpace string) string {
		return fmt.Sprintf(" /Subtype /Image /Width %d /Height %d /BitsPerComponent 8 /ColorSpace /%s", picture.Width, picture.Height, colourSpace)
	}
	// A PDF can hold the usual kinds of JPEG as they are.
	switch isJPEG := picture.MediaType == raster.JPEG; {
	case isJPEG && picture.ColorModel == color.YCbCrModel:
		return s.file.AddEncodedStream(picture.Data, "DCTDecode", entries("DeviceRGB"))
	case isJPEG && picture.ColorModel == color.GrayModel:
		return s.file.AddEncodedStream(picture.Data, "DCTDecode", entries("DeviceGray"))
	}
	decoded, err := raster.Decode(picture.Data)
	if err != nil {
		return 0
	}
	pixels, operator := image.NewNRGBA(decoded.Bounds()), draw.Src
	if b := style.Backing; style.Dimmed {
		draw.Draw(pixels, pixels.Rect, image.NewUniform(color.NRGBA{b.R, b.G, b.B, 255}), image.Point{}, draw.Src)
		operator = draw.Over
	}
	draw.Draw(pixels, pixels.Rect, decoded, pixels.Rect.Min, operator)
	colours, alpha := make([]byte, 0, len(pixels.Pix)/4*3), make([]byte, 0, len(pixels.Pix)/4)
	for i := 0; i < len(pixels.Pix); i += 4 {
		colours, alpha = append(colours, pixels.Pix[i:i+3]...), append(alpha, pixels.Pix[i+3])
	}
	mask := ""
	if !pixels.Opaque() {
		mask = " /SMask " + s.file.AddStream(alpha, entries("DeviceGray")).String()
	}
	return s.file.AddStream(colours, entries("DeviceRGB")+mask)
}
