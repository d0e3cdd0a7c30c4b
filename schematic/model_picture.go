package schematic

import "offpage/schematic/geom"

// Picture is a raster image that fills a [Shape].
type Picture struct {
	Data          []byte      // a whole PNG or JPEG file
	MediaType     string      // "image/png" or "image/jpeg"
	Width, Height int         // in pixels
	Matrix        geom.Matrix // from pixels, counted from the top left with Y down, to the shape's coordinates
}
