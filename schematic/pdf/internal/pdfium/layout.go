package pdfium

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// PDFium's functions do not tell all that a faithful copy needs: the codes of a text's glyphs, a clip's fill rule, blend
// modes, soft masks, or whether a colour is a pattern. So these are read from its objects in memory, which is many times
// faster too. The offsets hold for one build of PDFium, and [Open] refuses any other. When go-pdfium is updated, the tests of
// package pdf show what has moved; the names in the comments are the classes in PDFium's source.

// stackTop is where the stack of that build starts. It moves with any change to its code or data.
const stackTop = 2229600

// CPDF_PageObject, and the kinds that are derived from it.
const (
	objectClip, objectPen, objectColours, objectTextState, objectEffects = 4, 8, 12, 16, 20
	objectBounds, objectMarks                                            = 24, 80

	pathIsStroked, pathFillRule, pathData = 96, 97, 100
	textCodes, textPositions              = 104, 128
	formContent, imageData                = 96, 120
)

// The states that objects share.
const (
	penCap, penJoin, penMitreLimit, penWidth, penDashPhase, penDash = 8, 9, 12, 16, 20, 24 // CFX_GraphStateData
	fillColour, strokeColour, fillColourKind, strokeColourKind      = 8, 12, 28, 48        // CPDF_ColorState
	effectBlend, effectSoftMask, strokeOpacity, fillOpacity         = 12, 16, 44, 48       // CPDF_GeneralState
	textFont, textSize, textSpacing, textMode, textPenMatrix        = 8, 16, 20, 28, 48    // CPDF_TextState
	clipPaths, clipTexts, clipPathSize                              = 8, 20, 8             // CPDF_ClipPath
	markOwner, markProperty                                         = 20, 16               // CPDF_ContentMarks and its items
	pathPoints, pointKind, pointCloses, pointSize                   = 8, 8, 9, 12          // CFX_Path
)

// CPDF_Font. Its virtual methods are numbers in the module's table of functions.
const (
	fontReferences, fontCMap, cmapIsVertical            = 4, 164, 9
	methodAsType3, methodAsCID, methodCodeFromCharacter = 16, 20, 56
	isNotType3, isNotCID                                = 0x4d3, 0x4d4 // the base class's methods
	returnsItsArgument                                  = 3252         // any method of one argument that does
)

// The file's own objects, and what holds them.
const (
	formDictionary, pageDictionary, imageStream, streamDictionary = 56, 64, 36, 32
	documentObjects, dictionaryEntries                            = 12, 28
	valueNumber, valueData, valueDetail                           = 8, 16, 20 // CPDF_Object and the kinds derived from it
	stringLength, stringBytes                                     = 4, 12     // ByteString
	nodeLeft, nodeRight, nodeKey, nodeValue                       = 0, 4, 16, 20
)

// vector returns the bounds of a std::vector.
func (in *instance) vector(at address) (from, to address) { return in.word(at), in.word(at + 4) }

// byteString returns the bytes of a ByteString. They are valid until the next call.
func (in *instance) byteString(at address) []byte {
	data := in.word(at)
	if data == 0 {
		return nil
	}
	return in.bytes[data+stringBytes:][:in.word(data+stringLength)]
}

// find returns a value in a std::map, or 0. compare orders the wanted key against the one at an address.
func (in *instance) find(root address, compare func(key address) int) address {
	for node := in.word(root); node != 0; {
		switch order := compare(node + nodeKey); {
		case order < 0:
			node = in.word(node + nodeLeft)
		case order > 0:
			node = in.word(node + nodeRight)
		default:
			return in.word(node + nodeValue)
		}
	}
	return 0
}

// entry returns a value in a dictionary, or 0.
func (in *instance) entry(dictionary address, key string) address {
	if dictionary == 0 {
		return 0
	}
	return in.find(dictionary+dictionaryEntries, func(at address) int { return bytes.Compare([]byte(key), in.byteString(at)) })
}

// resolve returns the value that a reference leads to, or 0 if the engine has not needed it yet. Other values stay.
func (d *Document) resolve(value address) address {
	if value == 0 || d.word(value+valueData) != d.handle {
		return value
	}
	number := int(d.word(value + valueDetail))
	return d.find(d.handle+documentObjects, func(at address) int { return number - int(d.word(at)) })
}

// number returns a value that is a number.
func (in *instance) number(value address) float64 {
	const isFloat = 2
	if in.bytes[value+valueDetail] == isFloat {
		return in.float(value + valueData)
	}
	return float64(int32(in.word(value + valueData)))
}

// decodeText decodes a string of the file that is meant for people.
func decodeText(data []byte) string {
	if rest, ok := bytes.CutPrefix(data, []byte("\xfe\xff")); ok {
		return decodeUTF16(rest, binary.BigEndian)
	}
	if !utf8.Valid(data) {
		data, _ = charmap.ISO8859_1.NewDecoder().Bytes(data) // every byte is valid
	}
	return string(bytes.TrimPrefix(data, []byte("\ufeff")))
}
