package model

import (
	"fmt"

	"offpage/internal/raster"
	"offpage/schematic/geom"
)

// maxFilePixels limits the pixels of all different pictures in one file, since a few bytes can stand for millions.
const maxFilePixels = 16 * raster.MaxPixels

// ErrPictureTooLarge is wrapped by the error for a picture that goes past a limit.
var ErrPictureTooLarge = raster.ErrTooLarge

// Picture is a raster image that fills a [Shape]. Make one with a [PictureReader].
type Picture struct {
	Data          []byte      // a whole PNG or JPEG file
	MediaType     string      // "image/png" or "image/jpeg"
	Width, Height int         // in pixels
	Matrix        geom.Matrix // from pixels, counted from the top left with Y down, to the shape's coordinates
}

// Shape returns a shape that shows the picture. m maps its pixels to the shape's coordinates.
func (p *Picture) Shape(m geom.Matrix) *Shape {
	placed := *p
	placed.Matrix = m
	return &Shape{Path: geom.Rect(0, 0, float64(p.Width), float64(p.Height)).Outline().Transform(m), Picture: &placed}
}

// size returns how many path steps the picture counts as, so that the limits on a sheet and a file hold for it too.
func (p *Picture) size() int {
	if p == nil {
		return 0
	}
	side := func(n int) int { return max(0, min(n, raster.MaxSide)) }
	return len(p.Data)/16 + side(p.Width)*side(p.Height)/64
}

// PictureReader makes the pictures of one file. The zero value is ready for use.
type PictureReader struct {
	pixels int
	known  map[string]Picture // by the bytes that were read
}

// Read returns the picture in a PNG or JPEG file, without its metadata. It checks the limits on bytes and pixels first,
// and then that the whole picture can be decoded. Pictures that are read from equal bytes share their Data.
func (r *PictureReader) Read(data []byte) (*Picture, error) {
	if known, ok := r.known[string(data)]; ok {
		return &known, nil
	}
	header, err := raster.ReadHeader(data)
	if err != nil {
		return nil, err
	}
	if r.pixels+header.Width*header.Height > maxFilePixels {
		return nil, fmt.Errorf("%w: it takes its file past %d million pixels", ErrPictureTooLarge, maxFilePixels/1_000_000)
	}
	r.pixels += header.Width * header.Height
	picture := Picture{raster.WithoutMetadata(data), header.MediaType, header.Width, header.Height, geom.Identity()}
	if _, err := raster.Decode(picture.Data); err != nil {
		return nil, err
	}
	if r.known == nil {
		r.known = map[string]Picture{}
	}
	r.known[string(data)] = picture
	return &picture, nil
}
