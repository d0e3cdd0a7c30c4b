package draw

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/draw"
	"image/jpeg"
	"sync"

	"github.com/klauspost/compress/zlib"

	"offpage/internal/raster"
	"offpage/schematic"
)

var compressors = sync.Pool{New: func() any {
	w, _ := zlib.NewWriterLevel(nil, 3) // the level is valid
	return w
}}

// encode returns a picture of an [image.Gray] or an [image.NRGBA], in which each pixel is repeated across and down.
func encode(pixels image.Image, repeat int) *schematic.Picture {
	size := pixels.Bounds().Size().Mul(repeat)
	picture := &schematic.Picture{Data: encodePNG(pixels, repeat), MediaType: raster.PNG, Width: size.X, Height: size.Y}
	for quality := 90; len(picture.Data) > raster.MaxBytes && quality > 0; quality -= 20 { // only a large photograph is
		onPaper := image.NewRGBA(pixels.Bounds())
		draw.Draw(onPaper, onPaper.Rect, image.White, image.Point{}, draw.Src)
		draw.Draw(onPaper, onPaper.Rect, pixels, image.Point{}, draw.Over)
		var out bytes.Buffer
		_ = jpeg.Encode(&out, onPaper, &jpeg.Options{Quality: quality}) // to memory, and within the format's size
		picture.Data, picture.MediaType = out.Bytes(), raster.JPEG
	}
	return picture
}

// encodePNG is several times as fast as package png, which tries five filters on each row and compresses slowly. It also
// leaves out the channels that a picture does not need.
func encodePNG(pixels image.Image, repeat int) []byte {
	const grey, colour, alpha, filterUp = 0, 2, 4, 2 // the format's numbers
	var pix []byte
	stride, step, kind, channels := 0, 1, byte(grey), []int{0}
	switch p := pixels.(type) {
	case *image.Gray:
		pix, stride = p.Pix, p.Stride
	case *image.NRGBA:
		if pix, stride, step = p.Pix, p.Stride, 4; hasColour(pix) {
			kind, channels = colour, []int{0, 1, 2}
		}
		if !p.Opaque() {
			kind, channels = kind|alpha, append(channels, 3)
		}
	}
	size := pixels.Bounds().Size()
	var compressed bytes.Buffer
	w, _ := compressors.Get().(*zlib.Writer)
	defer compressors.Put(w)
	w.Reset(&compressed)
	row, above := make([]byte, 1+size.X*repeat*len(channels)), make([]byte, size.X*step)
	row[0] = filterUp
	for y := range size.Y * repeat {
		source := pix[y/repeat*stride:][:size.X*step]
		if bytes.Equal(source, above) {
			clear(row[1:])
		} else {
			for i, channel := range channels {
				subtract(row[1+i:], len(channels), source[channel:], above[channel:], step, repeat)
			}
		}
		_, _ = w.Write(row) // to memory
		above = source
	}
	_ = w.Close()
	header := binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, uint32(size.X*repeat)), uint32(size.Y*repeat))
	file := appendChunk([]byte("\x89PNG\r\n\x1a\n"), "IHDR", append(header, 8, kind, 0, 0, 0))
	return appendChunk(appendChunk(file, "IDAT", compressed.Bytes()), "IEND", nil)
}

// subtract writes one channel of a row, as its difference from the row above.
func subtract(to []byte, toStep int, row, above []byte, step, repeat int) {
	at := 0
	for i := 0; i < len(row); i += step {
		for range repeat {
			to[at] = row[i] - above[i]
			at += toStep
		}
	}
}

func hasColour(pix []byte) bool {
	for ; len(pix) >= 4; pix = pix[4:] {
		if pix[0] != pix[1] || pix[0] != pix[2] {
			return true
		}
	}
	return false
}

func appendChunk(file []byte, name string, data []byte) []byte {
	file = binary.BigEndian.AppendUint32(file, uint32(len(data)))
	from := len(file)
	file = append(append(file, name...), data...)
	return binary.BigEndian.AppendUint32(file, crc32.ChecksumIEEE(file[from:]))
}
