// Package slug makes the ids of sheets, elements and connectors from their names. Bookmarks and scripts hold ids, so
// the rules in this package can never change.
package slug

import (
	"fmt"
	"hash/fnv"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"offpage/schematic/internal/fold"
)

const maxLength = 60

// cyrillicInLatin holds the Latin spelling of each letter from а to я.
var cyrillicInLatin = strings.Split("a,b,v,g,d,e,zh,z,i,y,k,l,m,n,o,p,r,s,t,u,f,kh,ts,ch,sh,shch,,y,,e,yu,ya", ",")

// shortI spells й before the name is folded, since folding would take it for и with an accent.
var shortI = strings.NewReplacer("й", "y", "Й", "y")

// Make turns a name into lower-case ASCII letters and digits with single hyphens between them: "Kühler 2" becomes
// "kuhler-2". If the name is too long, or has letters with no Latin spelling here, a hash of it is added, so that
// different names still get different ids.
func Make(name string) string {
	if !fold.IsASCII(name) {
		name = fold.Text(shortI.Replace(norm.NFC.String(name)))
	}
	out := make([]byte, 0, maxLength)
	lostLetters := false
	for _, r := range name {
		switch {
		case r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r >= '0' && r <= '9':
			out = append(out, byte(unicode.ToLower(r)))
		case r >= 'а' && r <= 'я':
			out = append(out, cyrillicInLatin[r-'а']...)
		default:
			lostLetters = lostLetters || unicode.IsLetter(r) || unicode.IsDigit(r)
			if len(out) > 0 && out[len(out)-1] != '-' {
				out = append(out, '-')
			}
		}
	}
	id := strings.TrimSuffix(string(out[:min(len(out), maxLength)]), "-")
	if lostLetters || len(out) > maxLength {
		hash := fnv.New32a()
		_, _ = hash.Write([]byte(fold.Text(name)))
		id = strings.TrimPrefix(fmt.Sprintf("%s-%08x", id, hash.Sum32()), "-")
	}
	return id
}

// FileSafe adds "-sheet" to an id that Windows reserves for a device, such as "con", since a sheet's id is also the
// name of its exported file.
func FileSafe(id string) string {
	numbered := len(id) == 4 && id[3] >= '0' && id[3] <= '9' && (id[:3] == "com" || id[:3] == "lpt")
	if numbered || id == "con" || id == "prn" || id == "aux" || id == "nul" {
		return id + "-sheet"
	}
	return id
}

// Namespace counts how often each id has been asked for.
type Namespace map[string]int

// Unique returns the id unchanged the first time, and with "--2", "--3" and so on after that. These cannot clash with
// another id, since [Make] never writes two hyphens in a row.
func (s Namespace) Unique(id string) string {
	s[id]++
	if n := s[id]; n > 1 {
		return id + "--" + strconv.Itoa(n)
	}
	return id
}
