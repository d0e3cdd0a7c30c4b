// Package typeface finds fonts for any text, and gathers the outlines that a document uses into one TrueType font.
// So whatever the fonts are (TrueType, OpenType with CFF outlines, collections), the PDF embeds one kind.
package typeface

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"github.com/go-text/typesetting/fontscan"
	"golang.org/x/image/font/gofont/goregular"
)

// builtIn has Latin, Greek and Cyrillic, mostly with the widths of Arial.
var builtIn = sync.OnceValue(func() *font.Font {
	face, err := font.ParseTTF(bytes.NewReader(goregular.TTF))
	if err != nil {
		panic(err)
	}
	return face.Font
})

// source is one font of a file. Only its character map is read until it is needed.
type source struct {
	path  string
	index int
	cmap  font.Cmap // nil once it has proved unreadable
	face  *font.Face
}

// Library chooses a font for each character: the built-in one, else the first of the given files
// that has it, else one that is installed. It is not safe for concurrent use.
type Library struct {
	builtIn *font.Face
	sources []*source
	chosen  map[rune]*font.Face

	installed func() []string // nil once it has been asked
	unread    []string
}

// NewLibrary returns a library of the font files. It calls installed, for the files to try after those, only if it must.
func NewLibrary(paths []string, installed func() []string) (*Library, error) {
	l := &Library{builtIn: font.NewFace(builtIn()), chosen: map[rune]*font.Face{}, installed: installed}
	for _, path := range paths {
		sources, err := readSources(path)
		if err == nil {
			err = sources[0].load()
		}
		if err != nil {
			return nil, fmt.Errorf("cannot use the font %q: %w; name a TrueType or OpenType file (.ttf, .otf, .ttc)", path, err)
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

func readSources(path string) (sources []*source, err error) {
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
			sources = append(sources, &source{path: path, index: i, cmap: cmap})
		}
		return nil
	})
	return sources, err
}

func (s *source) load() error {
	return withFonts(s.path, func(loaders []*opentype.Loader) error {
		f, err := font.NewFont(loaders[s.index])
		if err == nil {
			s.face = font.NewFace(f)
		}
		return err
	})
}

// offer returns the source's font if that can draw r.
func (s *source) offer(r rune) *font.Face {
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
	if !draws(s.face, r) {
		return nil
	}
	return s.face
}

// draws reports whether a font has an outline for r. A font of bitmaps, as for emoji, has none.
func draws(face *font.Face, r rune) bool {
	id, ok := face.NominalGlyph(r)
	if !ok || id == 0 {
		return false
	}
	outline, _ := face.GlyphDataOutline(id)
	return len(outline.Segments) > 0
}

// blank reports whether r is meant to leave no mark.
func blank(r rune) bool {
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
	if blank(r) {
		return nil
	}
	if draws(l.builtIn, r) {
		return l.builtIn
	}
	for i := 0; i < len(l.sources) || l.readMore(); i++ {
		if face := l.sources[i].offer(r); face != nil {
			return face
		}
	}
	return nil
}

// readMore adds the fonts of the next installed file that can be read, and reports whether there was one.
func (l *Library) readMore() bool {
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

// Installed lists the system's font files, those most like the SVG's fonts first.
func Installed() []string {
	// With no font folder there are no fonts, and the glyphs that are then missing get reported.
	folders, _ := fontscan.DefaultFontDirectories(log.New(io.Discard, "", 0))
	var paths []string
	for _, folder := range folders {
		_ = filepath.WalkDir(folder+string(filepath.Separator), func(path string, _ fs.DirEntry, _ error) error {
			name := strings.ToLower(filepath.Base(path))
			// Last Resort has a box for every character, which would hide that one is missing.
			if slices.Contains([]string{".ttf", ".otf", ".ttc", ".otc"}, filepath.Ext(name)) && !strings.Contains(name, "lastresort") {
				paths = append(paths, path)
			}
			return nil
		})
	}
	slices.SortFunc(paths, func(a, b string) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), strings.Compare(a, b)) })
	return slices.Compact(paths)
}

var (
	preferred = []string{"arial.", "liberationsans-", "arimo", "notosanscjk", "notosansjp", "hiragino", "yugoth", "meiryo", "msgothic", "notosans", "dejavusans"}
	styled    = []string{"bold", "italic", "oblique", "light", "thin", "black", "medium", "condensed", "narrow", "mono"}
)

// rank orders font files by their names, which spares opening them all.
func rank(path string) int {
	name := strings.ToLower(filepath.Base(path))
	place := slices.IndexFunc(preferred, func(start string) bool { return strings.HasPrefix(name, start) })
	if place < 0 {
		place = len(preferred)
	}
	if slices.ContainsFunc(styled, func(style string) bool { return strings.Contains(name, style) }) {
		place += len(preferred) + 1
	}
	return place
}
