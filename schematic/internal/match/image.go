package match

import (
	"bytes"
	"image"
	_ "image/jpeg" // pictures are JPEG or PNG files
	_ "image/png"
)

// maxDecodedPixels is the size of the largest picture that is decoded to compare it.
const maxDecodedPixels = 4 << 20

// SameImage reports whether two PNG or JPEG files hold the same pixels. Files that are damaged or very large are the same
// only if their bytes are.
func SameImage(a, b []byte) bool {
	if bytes.Equal(a, b) {
		return true
	}
	first, second := decode(a), decode(b)
	if first == nil || second == nil || first.Bounds() != second.Bounds() {
		return false
	}
	colour := func(picture image.Image, x, y int) (c [4]uint32) {
		c[0], c[1], c[2], c[3] = picture.At(x, y).RGBA()
		return c
	}
	for y := range first.Bounds().Dy() {
		for x := range first.Bounds().Dx() {
			if colour(first, x, y) != colour(second, x, y) {
				return false
			}
		}
	}
	return true
}

func decode(data []byte) image.Image {
	if size, _, err := image.DecodeConfig(bytes.NewReader(data)); err != nil || int64(size.Width)*int64(size.Height) > maxDecodedPixels {
		return nil
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil
	}
	return picture
}
