package render

import (
	"crypto/sha256"
	"image"
	"sync"

	"golang.org/x/image/draw"

	"offpage/internal/raster"
)

// reducedPictures holds the pictures of recent thumbnails, since a logo is often on every sheet and may take longer to
// decode than the sheet does to draw. It is emptied when it is full.
var reducedPictures = struct {
	sync.Mutex
	byKey  map[reducedKey]func() (image.Image, error)
	pixels int
}{byKey: map[reducedKey]func() (image.Image, error){}}

type reducedKey struct {
	hash [sha256.Size]byte // of the picture's data
	side int
}

const maxReducedPixels = 4 << 20 // they take 16 MiB

// decodeReduced returns a picture with enough pixels to be scaled to a size, and not many more.
func decodeReduced(data []byte, size image.Point) (image.Image, error) {
	key := reducedKey{sha256.Sum256(data), 128}
	for key.side < max(size.X, size.Y) {
		key.side *= 4
	}
	reducedPictures.Lock()
	decode := reducedPictures.byKey[key]
	if decode == nil {
		if reducedPictures.pixels += key.side * key.side; reducedPictures.pixels > maxReducedPixels {
			clear(reducedPictures.byKey)
			reducedPictures.pixels = key.side * key.side
		}
		decode = sync.OnceValues(func() (image.Image, error) {
			full, err := raster.Decode(data)
			if err != nil {
				return nil, err
			}
			reduced := image.NewRGBA(image.Rect(0, 0, min(full.Bounds().Dx(), key.side), min(full.Bounds().Dy(), key.side)))
			draw.BiLinear.Scale(reduced, reduced.Rect, full, full.Bounds(), draw.Src, nil)
			return reduced, nil
		})
		reducedPictures.byKey[key] = decode
	}
	reducedPictures.Unlock()
	return decode()
}
