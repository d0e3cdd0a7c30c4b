// Package raster checks and decodes the PNG and JPEG pictures in drawings, for the model and for the renderers.
// raster.go reads them within limits, and metadata.go removes what is not pixels.
package raster

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io"
)

// Limits on one picture.
const (
	MaxBytes  = 16 << 20
	MaxPixels = 25_000_000
	MaxSide   = 16_384 // pixels
)

// The media types.
const (
	PNG  = "image/png"
	JPEG = "image/jpeg"
)

// ErrTooLarge is wrapped by the error for a picture that goes past a limit.
var ErrTooLarge = errors.New("the picture is too large")

type format struct {
	mediaType, magic string
	decodeConfig     func(io.Reader) (image.Config, error)
	decode           func(io.Reader) (image.Image, error)
}

const (
	pngMagic  = "\x89PNG\r\n\x1a\n"
	jpegMagic = "\xff\xd8"
)

// formats is used in place of [image.Decode], which would accept any format that the program has registered.
var formats = []format{
	{PNG, pngMagic, png.DecodeConfig, png.Decode},
	{JPEG, jpegMagic, jpeg.DecodeConfig, jpeg.Decode},
}

// Header is what a picture says of itself before its pixels.
type Header struct {
	image.Config
	MediaType string

	decode func(io.Reader) (image.Image, error)
}

// ReadHeader finds a picture's format and size, and checks them against the limits. It decodes no pixels.
func ReadHeader(data []byte) (Header, error) {
	if len(data) > MaxBytes {
		return Header{}, fmt.Errorf("%w: it has over %d MiB", ErrTooLarge, MaxBytes>>20)
	}
	for _, f := range formats {
		if !bytes.HasPrefix(data, []byte(f.magic)) {
			continue
		}
		config, err := f.decodeConfig(bytes.NewReader(data))
		switch {
		case err != nil:
			return Header{}, damaged(err)
		case min(config.Width, config.Height) < 1:
			return Header{}, errors.New("the picture has no pixels")
		case max(config.Width, config.Height) > MaxSide || config.Width*config.Height > MaxPixels:
			return Header{}, fmt.Errorf("%w: it has %d by %d pixels, and may have %d on a side and %d million in all",
				ErrTooLarge, config.Width, config.Height, MaxSide, MaxPixels/1_000_000)
		}
		return Header{config, f.mediaType, f.decode}, nil
	}
	return Header{}, errors.New("the picture is neither PNG nor JPEG")
}

// Decode returns the pixels of a picture that is within the limits.
func Decode(data []byte) (image.Image, error) {
	header, err := ReadHeader(data)
	if err != nil {
		return nil, err
	}
	pixels, err := header.decode(bytes.NewReader(data))
	if err != nil {
		return nil, damaged(err)
	}
	return pixels, nil
}

func damaged(err error) error { return fmt.Errorf("the picture is damaged (%w)", err) }
