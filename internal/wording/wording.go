// Package wording turns the names that files use, such as "NominalDiameterRepresentation", into the words that
// engineers use. The lists and the viewer's panel both take their wording from here.
//
// wording.go splits names into words, attributes.go picks the design data from an element's attributes, first.go
// chooses what is shown first, and valves.go reads locks and positions.
package wording

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"offpage/internal/lazy"
)

var (
	// wordBoundary is the place between two words that are written as one. "pH" and "kW" have none.
	wordBoundary    = lazy.Regexp(`(\p{L}\p{Ll})(\p{Lu})`)
	acronymBoundary = lazy.Regexp(`(\p{Lu})(\p{Lu}\p{Ll}{2})`)
	capitalisedWord = lazy.Regexp(` \p{Lu}\p{Ll}+`)
)

// Words returns a name as words, with a capital first: "CentrifugalPump" and "centrifugal_pump" both give
// "Centrifugal pump". A name that has a space is in words already, and a code such as "ND0008_B" is left as it is.
// Of an address, only the last part is kept.
func Words(name string) string { return words(name) }

var words = lazy.Memo(func(name string) string {
	if strings.Contains(name, "://") {
		name = cmp.Or(name[strings.LastIndexAny(name, "/#")+1:], name)
	}
	if !strings.Contains(name, " ") && strings.ContainsFunc(name, unicode.IsLower) {
		name = strings.NewReplacer("_", " ", "&", " & ").Replace(name)
		for wordBoundary().MatchString(name) { // twice for "TeeOrBend", since matches cannot overlap
			name = wordBoundary().ReplaceAllString(name, "$1 $2")
		}
		name = acronymBoundary().ReplaceAllString(name, "$1 $2")
		name = capitalisedWord().ReplaceAllStringFunc(strings.Join(strings.Fields(name), " "), strings.ToLower)
	}
	first, size := utf8.DecodeRuneInString(name)
	if second, _ := utf8.DecodeRuneInString(name[size:]); !unicode.IsLower(first) || !unicode.IsLower(second) {
		return name
	}
	return string(unicode.ToTitle(first)) + name[size:]
})

// abstractClass matches the classes with which DEXPI's schema shares properties among the real ones.
var abstractClass = lazy.Regexp(`^(Conceptual\w*Object|\w+Owner|\w+LocatedStructure|\w+Function(Source|Target)|` +
	`(Sensing|ActuatingElectrical)Location|(Technical|TaggedPlant|PipingSource|PipingTarget|PipingNetworkSegment)Item|` +
	`TransmissionDriver|PipingConnection)$`)

// Class returns a class's name in words. It returns "" for a class that only organises a schema and that no engineer
// would name, such as "PipingNodeOwner". A name that is not a schema's, such as "gate valve", stays as it is.
func Class(name string) string { return classes(name) }

var classes = lazy.Memo(func(name string) string {
	switch {
	case abstractClass().MatchString(name):
		return ""
	case wordBoundary().MatchString(name):
		return Words(name)
	}
	return name
})
