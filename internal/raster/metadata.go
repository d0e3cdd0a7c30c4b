package raster

import (
	"bytes"
	"encoding/binary"
)

// WithoutMetadata returns a copy of a picture without comments, Exif data, colour profiles and animation. They may name
// the author or a folder, and would make a browser show the picture otherwise than a PDF reader does: for example, only
// a browser turns a photo by its Exif orientation.
func WithoutMetadata(data []byte) []byte {
	if rest, ok := bytes.CutPrefix(data, []byte(pngMagic)); ok {
		return appendPixelChunks([]byte(pngMagic), rest)
	}
	if rest, ok := bytes.CutPrefix(data, []byte(jpegMagic)); ok {
		return appendPixelSegments([]byte(jpegMagic), rest)
	}
	return bytes.Clone(data)
}

// appendPixelChunks appends the chunks of a PNG that its pixels depend on. A chunk is a length, a name, that many bytes
// and a checksum.
func appendPixelChunks(kept, chunks []byte) []byte {
	const overhead = 12
	for len(chunks) >= overhead {
		size := min(uint64(binary.BigEndian.Uint32(chunks))+overhead, uint64(len(chunks)))
		switch string(chunks[4:8]) {
		case "IHDR", "PLTE", "tRNS", "IDAT":
			kept = append(kept, chunks[:size]...)
		case "IEND":
			return append(kept, chunks[:size]...)
		}
		chunks = chunks[size:]
	}
	return kept
}

// appendPixelSegments appends the segments of a JPEG that its pixels depend on. A segment is 0xff, a marker, and a
// length that counts itself. All from the first scan on is kept.
func appendPixelSegments(kept, segments []byte) []byte {
	// The application segments 0 (JFIF) and 14 (Adobe) are kept, because they say what the colour components mean.
	const startOfScan, app0, app14 = 0xda, 0xe0, 0xee
	for len(segments) >= 4 && segments[0] == 0xff && segments[1] != startOfScan && segments[1] != 0xff {
		marker, size := segments[1], min(2+int(binary.BigEndian.Uint16(segments[2:])), len(segments))
		if marker <= app0 || marker == app14 {
			kept = append(kept, segments[:size]...)
		}
		segments = segments[size:]
	}
	return append(kept, segments...)
}
