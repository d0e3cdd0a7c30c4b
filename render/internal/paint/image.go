package paint

import (
	"math"

	"offpage/internal/raster"
	"offpage/schematic"
	"offpage/schematic/geom"
)

// Image is a picture of the model that is ready to be drawn.
type Image struct {
	raster.Header
	Data   []byte
	Matrix geom.Matrix // maps a square of 1 by 1, with Y down, to the picture's place on the sheet
}

// newImage returns nil for a picture that cannot be drawn. The header is read again, because a picture that was built
// by hand may hold anything.
func newImage(p *schematic.Picture, m geom.Matrix) *Image {
	header, err := raster.ReadHeader(p.Data)
	m = m.Mul(p.Matrix).Mul(geom.Scale(float64(p.Width), float64(p.Height)))
	const minSide = 1e-3 // mm
	longerSide := max(m.XAxis().Len(), m.YAxis().Len())
	if err != nil || !(max(longerSide, m.Origin().Len()) <= schematic.MaxCoordinate && math.Abs(m.Det()) > minSide*longerSide) {
		return nil
	}
	return &Image{header, p.Data, m}
}

// ImageStyle says how a theme shows pictures.
//
// A picture's own colours never change. So in a theme that swaps light and dark, a black logo with a clear background
// would be lost on the sheet, and a line would be lost on a white photo. There the picture is laid on the background
// that it was made for, and both are made translucent. White then becomes a middle grey, on which black and white show.
type ImageStyle struct {
	Dimmed  bool
	Backing RGB // if Dimmed
}

// DimmedOpacity is the opacity of a dimmed picture together with its backing.
const DimmedOpacity = 0.5

// ImageStyle returns how the palette shows pictures.
func (p Palette) ImageStyle() ImageStyle { return ImageStyle{p.swapsLightAndDark(), p.drawnFor} }
