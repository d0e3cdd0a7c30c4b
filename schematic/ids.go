package schematic

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"offpage/schematic/geom"
)

// Bookmarks and scripts hold ids, so the rules in this file can never change.

const maxSlug = 60

// cyrillic spells а to я in Latin letters.
var cyrillic = strings.Split("a,b,v,g,d,e,zh,z,i,y,k,l,m,n,o,p,r,s,t,u,f,kh,ts,ch,sh,shch,,y,,e,yu,ya", ",")

// shortI is a letter of its own, not an accented и.
var shortI = strings.NewReplacer("й", "y", "Й", "y")

// slug turns a name into lower-case ASCII letters and digits with single hyphens between them.
// Where that loses letters, a hash of the name stands for them.
func slug(name string) string {
	if !isASCII(name) {
		name = fold(shortI.Replace(norm.NFC.String(name)))
	}
	out := make([]byte, 0, maxSlug)
	lossy := false
	for _, r := range name {
		switch {
		case r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9':
			out = append(out, lowerASCII(byte(r)))
		case r >= 'а' && r <= 'я':
			out = append(out, cyrillic[r-'а']...)
		default:
			lossy = lossy || unicode.IsLetter(r) || unicode.IsDigit(r)
			if len(out) > 0 && out[len(out)-1] != '-' {
				out = append(out, '-')
			}
		}
	}
	id := strings.TrimSuffix(string(out[:min(len(out), maxSlug)]), "-")
	if lossy || len(out) > maxSlug {
		hash := fnv.New32a()
		_, _ = hash.Write([]byte(fold(name)))
		id = joinWords("-", id, fmt.Sprintf("%08x", hash.Sum32()))
	}
	return id
}

// fileSafe keeps an id clear of the device names that Windows allows no file to have.
func fileSafe(id string) string {
	numbered := len(id) == 4 && isDigit(id[3]) && (id[:3] == "com" || id[:3] == "lpt")
	if numbered || id == "con" || id == "prn" || id == "aux" || id == "nul" {
		return id + "-sheet"
	}
	return id
}

// idSpace hands out unique ids. A repeat gets "--2", "--3" and so on, which no slug holds.
type idSpace map[string]int

func (s idSpace) take(id string) string {
	s[id]++
	if n := s[id]; n > 1 {
		return id + "--" + strconv.Itoa(n)
	}
	return id
}

// nameElements gives ids to a sheet's connectors, then to its elements. Among those that want
// the same id, name and place decide, so that the order of a file's instances does not.
func (s *Sheet) nameElements() {
	slices.SortStableFunc(s.Connectors, func(a, b *Connector) int {
		return cmp.Or(compareNatural(a.Name, b.Name), comparePlaces(a.Box, b.Box))
	})
	ids := idSpace{}
	for _, c := range s.Connectors {
		wanted := cmp.Or(slug(c.Name), "connector")
		c.ID = ids.take(wanted)
		if e := c.Element; e != nil && e.ID == "" && slug(e.Name) == wanted {
			e.ID = c.ID
		}
	}
	var rivals []*Element
	wanted := make(map[string]int, len(s.Elements))
	unnamed := without(s.Elements, func(e *Element) bool { return e.ID != "" })
	for _, e := range unnamed {
		if e.ID = slug(e.Name); e.ID == "" {
			e.ID = cmp.Or(slug(e.Symbol), "element")
		}
		wanted[e.ID]++
	}
	for _, e := range unnamed {
		if wanted[e.ID] > 1 || ids[e.ID] > 0 {
			rivals = append(rivals, e)
		}
	}
	slices.SortStableFunc(rivals, func(a, b *Element) int {
		// Reversed for empty names alone: a tag has the first claim on its id.
		untagged := cmp.Compare(min(len(b.Name), 1), min(len(a.Name), 1))
		return cmp.Or(untagged, strings.Compare(a.Name, b.Name), comparePlaces(a.Box, b.Box), strings.Compare(a.Symbol, b.Symbol))
	})
	for _, e := range rivals {
		e.ID = ids.take(e.ID)
	}
}

// comparePlaces orders boxes as a page is read, to a hundredth of a millimetre.
func comparePlaces(a, b geom.Box) int {
	for _, v := range [...][2]float64{{a.Min.Y, b.Min.Y}, {a.Min.X, b.Min.X}, {a.Max.Y, b.Max.Y}, {a.Max.X, b.Max.X}} {
		if c := cmp.Compare(math.Round(v[0]*100), math.Round(v[1]*100)); c != 0 {
			return c
		}
	}
	return 0
}
