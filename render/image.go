package render

import (
	"bytes"
	"encoding/base64"
	"image"
	"image/png"
	"math"

	"golang.org/x/image/draw"

	"offpage/internal/raster"
	"offpage/render/internal/paint"
)

// addImage adds a picture, as a <g> with the backing that [paint.ImageStyle] describes and an <image>.
func (p *picture) addImage(m *paint.Mark) {
	s, t := p.styles.intern(appearance{kind: imageNode}), m.Image.Matrix
	b, from := p.data.buf, len(p.data.buf)
	b = append(p.data.places.AppendAll(append(b, ` transform="matrix(`...), t.A, t.B, t.C, t.D, t.E, t.F), `)"`...)
	backing := "none"
	if style := p.palette.ImageStyle(); style.Dimmed {
		b, backing = appendAttribute(b, "opacity", penPlaces.Format(paint.DimmedOpacity)), style.Backing.Hex()
	}
	p.data.buf = b
	p.addNode(m, s, from, m.Box)

	from = len(b)
	b = append(b, `<rect width="1" height="1" fill="`+backing+`"/><image width="1" height="1" preserveAspectRatio="none" `...)
	b = base64.StdEncoding.AppendEncode(append(b, p.hrefAttribute()+`="data:`+m.Image.MediaType+";base64,"...), m.Image.Data)
	b = append(b, `"/>`...)
	p.data.buf = b
	p.appendToNode(&p.nodes[len(p.nodes)-1], from)
}

// hrefAttribute returns the name of the attribute for a picture's data or a letter's glyph. Every program reads
// xlink:href. With href as well, its value would be there twice.
func (p *picture) hrefAttribute() string {
	if p.options.Inline {
		return "href"
	}
	return "xlink:href"
}

// smallImageKey names a picture's data at one size.
type smallImageKey struct {
	data *byte
	size image.Point
}

// smallImage returns a picture with no more pixels than the thumbnail shows, or nil if it is damaged.
func (t *thumbnail) smallImage(full *paint.Image) *paint.Image {
	const maxSide = 64 // pixels, so that a picture takes at most a third of a thumbnail
	side := func(length float64, pixels int) int {
		return int(min(math.Ceil(length/t.pixel), float64(pixels), maxSide))
	}
	key := smallImageKey{&full.Data[0], image.Pt(side(full.Matrix.XAxis().Len(), full.Width), side(full.Matrix.YAxis().Len(), full.Height))}
	data, known := t.smallImages[key]
	if !known {
		data = scaledPNG(full.Data, key.size)
		t.smallImages[key] = data
	}
	if data == nil {
		return nil
	}
	return &paint.Image{Header: raster.Header{MediaType: raster.PNG}, Data: data, Matrix: full.Matrix}
}

// scaledPNG returns a picture at another size, or nil if it is damaged.
func scaledPNG(data []byte, size image.Point) []byte {
	pixels, err := decodeReduced(data, size)
	if err != nil {
		return nil
	}
	scaled := image.NewRGBA(image.Rectangle{Max: size})
	draw.BiLinear.Scale(scaled, scaled.Rect, pixels, pixels.Bounds(), draw.Src, nil)
	var out bytes.Buffer
	if png.Encode(&out, scaled) != nil {
		return nil
	}
	return out.Bytes()
}
