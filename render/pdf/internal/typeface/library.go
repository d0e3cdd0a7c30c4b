// Package typeface finds fonts for any text, and gathers the outlines that a document uses into one TrueType font.
// So whatever the fonts are (TrueType, OpenType with CFF outlines, collections), the PDF embeds one kind.
//
// library.go chooses a font for each character, and installed.go lists the fonts in the folders that folders.go finds.
// shape.go turns text into clusters of glyphs. font.go numbers them, outline.go gets their outlines, and truetype.go
// writes the font file.
package typeface

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goregular"
)

// The built-in fonts have Latin, Greek and Cyrillic, mostly with the widths of Arial.
var builtIn, builtInBold = parseOnce(goregular.TTF), parseOnce(gobold.TTF)

func parseOnce(file []byte) func() *font.Font {
	return sync.OnceValue(func() *font.Font {
		face, err := font.ParseTTF(bytes.NewReader(file))
		if err != nil {
			panic(err)
		}
		return face.Font
	})
}

// fontSource is one font in a font file. Only its character map is read until one of its glyphs is needed.
type fontSource struct {
	path  string
	index int
	cmap  font.Cmap // nil once it has proved unreadable
	face  *font.Face
}

// Library chooses a font for each character: the built-in one, else the first of the given files
// that has it, else one that is installed. It is not safe for concurrent use.
type Library struct {
	builtIn *font.Face
	sources []*fontSource
	chosen  map[rune]*font.Face

	installed func() []string // nil once it has been called
	unread    []string        // the installed files that were not opened yet
}

// NewLibrary returns a library of the given font files. installed lists further files, and is called only when a
// character is in none of the others.
func NewLibrary(paths []string, installed func() []string) (*Library, error) {
	l := &Library{builtIn: font.NewFace(builtIn()), chosen: map[rune]*font.Face{}, installed: installed}
	for _, path := range paths {
		sources, err := readSources(path)
		if err == nil {
			err = sources[0].load()
		}
		if err != nil {
			return nil, fmt.Errorf(`cannot use "%s" as a font, which must be a TrueType or OpenType file (.ttf, .otf, .ttc): %w`, path, err)
		}
		l.sources = append(l.sources, sources...)
	}
	return l, nil
}

// withFonts calls use with the fonts in a file. A damaged font can make its parser panic, which is an error here.
func withFonts(path string, use func([]*opentype.Loader) error) (err error) {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	defer func() {
		if r := recover(); r != nil {
			err = fmt.Errorf("it is damaged: %v", r)
		}
	}()
	loaders, err := opentype.NewLoaders(file)
	if err != nil {
		return err
	}
	if len(loaders) == 0 {
		return io.ErrUnexpectedEOF
	}
	return use(loaders)
}

func readSources(path string) (sources []*fontSource, err error) {
	err = withFonts(path, func(loaders []*opentype.Loader) error {
		for i, loader := range loaders {
			raw, err := loader.RawTable(opentype.MustNewTag("cmap"))
			if err != nil {
				return err
			}
			table, _, err := tables.ParseCmap(raw)
			if err != nil {
				return err
			}
			cmap, _, err := font.ProcessCmap(table, tables.FPNone)
			if err != nil {
				return err
			}
			sources = append(sources, &fontSource{path: path, index: i, cmap: cmap})
		}
		return nil
	})
	return sources, err
}

func (s *fontSource) load() error {
	return withFonts(s.path, func(loaders []*opentype.Loader) error {
		f, err := font.NewFont(loaders[s.index])
		if err == nil {
			s.face = font.NewFace(f)
		}
		return err
	})
}

// faceFor returns the font if it can draw r, and nil if not. It loads the font on first use.
func (s *fontSource) faceFor(r rune) *font.Face {
	if s.cmap == nil {
		return nil
	}
	if id, ok := s.cmap.Lookup(r); !ok || id == 0 {
		return nil
	}
	if s.face == nil && s.load() != nil {
		s.cmap = nil
		return nil
	}
	if !hasOutline(s.face, r) {
		return nil
	}
	return s.face
}

// hasOutline reports whether a font has an outline for r. A font of bitmaps, as for emoji, has none.
func hasOutline(face *font.Face, r rune) bool {
	id, ok := face.NominalGlyph(r)
	if !ok || id == 0 {
		return false
	}
	outline, _ := face.GlyphDataOutline(id)
	return len(outline.Segments) > 0
}

// isInvisible reports whether r is meant to leave no mark.
func isInvisible(r rune) bool {
	return unicode.IsSpace(r) || unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

// face returns the font for r, or nil if none draws it.
func (l *Library) face(r rune) *font.Face {
	face, known := l.chosen[r]
	if !known {
		face = l.search(r)
		l.chosen[r] = face
	}
	return face
}

func (l *Library) search(r rune) *font.Face {
	if isInvisible(r) {
		return nil
	}
	if hasOutline(l.builtIn, r) {
		return l.builtIn
	}
	for i := 0; i < len(l.sources) || l.readNextInstalled(); i++ {
		if face := l.sources[i].faceFor(r); face != nil {
			return face
		}
	}
	return nil
}

// readNextInstalled adds the fonts of the next installed file that can be read, and reports whether there was one.
func (l *Library) readNextInstalled() bool {
	if l.installed != nil {
		l.unread, l.installed = l.installed(), nil
	}
	for len(l.unread) > 0 {
		sources, err := readSources(l.unread[0])
		if l.unread = l.unread[1:]; err == nil {
			l.sources = append(l.sources, sources...)
			return true
		}
	}
	return false
}
