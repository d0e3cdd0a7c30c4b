package schematic_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"image"
	"image/jpeg"
	"image/png"
	"slices"
	"strings"
	"testing"

	"offpage/schematic"
)

// pictureFiles returns a PNG and a JPEG of 3 by 2 pixels.
func pictureFiles(t testing.TB) (pngFile, jpegFile []byte) {
	var a, b bytes.Buffer
	pixels := image.NewGray(image.Rect(0, 0, 3, 2))
	if err := errors.Join(png.Encode(&a, pixels), jpeg.Encode(&b, pixels, nil)); err != nil {
		t.Fatal(err)
	}
	return a.Bytes(), b.Bytes()
}

const pngHeaderEnd = 33

func pngChunk(name string, data []byte) []byte {
	body := append([]byte(name), data...)
	return binary.BigEndian.AppendUint32(append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), body...), crc32.ChecksumIEEE(body))
}

// claimingSize returns a PNG whose header claims another size.
func claimingSize(file []byte, width, height uint32) []byte {
	header := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(nil, width), height), 8, 0, 0, 0, 0)
	return slices.Concat(file[:8], pngChunk("IHDR", header), file[pngHeaderEnd:])
}

func TestPicturesLoseTheirMetadata(t *testing.T) {
	t.Parallel()
	pngFile, jpegFile := pictureFiles(t)
	for mediaType, files := range map[string][2][]byte{
		"image/png":  {pngFile, slices.Concat(pngFile[:pngHeaderEnd], pngChunk("tEXt", []byte("Author\x00me")), pngFile[pngHeaderEnd:], []byte("more"))},
		"image/jpeg": {jpegFile, slices.Concat(jpegFile[:2], []byte("\xff\xe1\x00\x06Exif"), jpegFile[2:])},
	} {
		p, err := new(schematic.PictureReader).Read(files[1])
		if err != nil || p.MediaType != mediaType || p.Width != 3 || p.Height != 2 || !bytes.Equal(p.Data, files[0]) {
			t.Errorf("%s: %v, %v", mediaType, p, err)
		}
	}
}

func TestBadPicturesAreRefused(t *testing.T) {
	t.Parallel()
	file, _ := pictureFiles(t)
	for want, data := range map[string][]byte{
		"neither PNG nor JPEG": []byte("<svg/>"),
		"damaged":              file[:len(file)-20],
		"over 16 MiB":          slices.Concat(file, make([]byte, 16<<20)),
		"6000 by 6000":         claimingSize(file, 6000, 6000),
		"20000 by 1":           claimingSize(file, 20000, 1),
	} {
		if _, err := new(schematic.PictureReader).Read(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestPixelsOfOneFileAreLimited(t *testing.T) {
	t.Parallel()
	file, _ := pictureFiles(t)
	var reader schematic.PictureReader
	for i := range 17 {
		if _, err := reader.Read(claimingSize(file, 5000, 5000)); errors.Is(err, schematic.ErrPictureTooLarge) != (i == 16) {
			t.Errorf("picture %d: %v", i+1, err)
		}
	}
}

func FuzzPictureReader(f *testing.F) {
	pngFile, jpegFile := pictureFiles(f)
	f.Add(pngFile)
	f.Add(jpegFile)
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := new(schematic.PictureReader).Read(data)
		if err != nil {
			return
		}
		if pixels, _, err := image.Decode(bytes.NewReader(p.Data)); err != nil || pixels.Bounds().Size() != image.Pt(p.Width, p.Height) {
			t.Errorf("a picture of %d by %d was accepted, but does not decode to that: %v", p.Width, p.Height, err)
		}
	})
}
