package p21

import (
	"bytes"
	"math"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// GuessEncoding names the legacy code page in which the texts read best:
// "windows-1252", "windows-1251", "gbk" or "shift_jis". A word or two is usually enough.
func GuessEncoding(texts [][]byte) string { return guess(texts, "") }

// A code page's cost for a text is roughly the bits needed to say it in that page's languages,
// so that pages with one and two bytes to a character compare fairly. The cheapest wins.
var codePages = [...]struct {
	name string
	cost func(text []byte) int
}{{"windows-1252", westernCost}, {"windows-1251", cyrillicCost}, {"gbk", chineseCost}, {"shift_jis", japaneseCost}}

const (
	impossible = 40 // the cost of bytes that mean nothing in a code page
	hintBonus  = 6  // for the code page of the script that the file's escapes are in
)

func guess(texts [][]byte, hint string) string {
	best, lowest := "", math.MaxInt
	for _, page := range codePages {
		cost := 0
		if page.name == hint {
			cost = -hintBonus
		}
		for _, text := range texts {
			cost += page.cost(text)
		}
		if cost < lowest {
			best, lowest = page.name, cost
		}
	}
	return best
}

// escapedScript names the code page that the first \X2\ escapes in Cyrillic or kana point to.
func escapedScript(d []byte) string {
	for range 100 {
		_, rest, found := bytes.Cut(d, []byte(`\X2\`))
		if !found {
			break
		}
		switch r, _ := readHex(rest, 4); {
		case unicode.Is(unicode.Cyrillic, r):
			return "windows-1251"
		case unicode.In(r, unicode.Hiragana, unicode.Katakana):
			return "shift_jis"
		}
		d = rest
	}
	return ""
}

// plausible reports whether valid UTF-8 is more than an accident: pairs of GBK bytes
// often are valid, and then give combining marks, phonetic signs and rare scripts.
func plausible(text []byte) bool {
	return !bytes.ContainsFunc(text, func(r rune) bool {
		return r >= 0x180 && r < 0x391 || r > 0x3C9 && r < 0x400 || r > 0x491 && r < 0x800
	})
}

// signCost is the cost of r, which is text[i] and no letter, alike in both Windows pages.
func signCost(r rune, text []byte, i int) int {
	switch {
	case r == unicode.ReplacementChar || unicode.IsControl(r):
		return impossible
	case !strings.ContainsRune("°±№«»–—²³µ×·§©®™½¼¾€£“”„’…\u00a0", r):
		return 13
	case text[i] < 0xA0 && peek(text, i+1) >= 0x40 && !isLatin(peek(text, i-1)):
		return 11 // dashes and quotation marks mostly follow a word, or stand between spaces
	}
	return 6
}

func westernCost(text []byte) (cost int) {
	run := 0 // of characters beyond ASCII, which in these languages seldom come together
	for i, c := range text {
		if c < 0x80 {
			run = 0
			continue
		}
		r := charmap.Windows1252.DecodeByte(c)
		switch lower := unicode.ToLower(r); {
		case r == 'Ø' || r == 'à': // the usual diameter sign, and a word by itself
			cost += 4
		case strings.ContainsRune("äöüßéèàçñáíóúãõåøæêâô", lower):
			cost += 5
			if !isLetter(peek(text, i-1)) && !isLetter(peek(text, i+1)) {
				cost += 4
			}
		case unicode.IsLetter(r) && c >= 0xC0:
			cost += 10
		default:
			cost += signCost(r, text, i)
		}
		cost += 3 * min(run, 2)
		run++
	}
	return cost
}

// russianCosts has the cost of each letter from а to я, by its frequency.
const russianCosts = "46565376465554354445868778966975"

func cyrillicCost(text []byte) (cost int) {
	previous := ' '
	for i, c := range text {
		r := charmap.Windows1251.DecodeByte(c)
		switch {
		case c < 0x80:
		case c >= 0xC0 || strings.ContainsRune("ёіїєЁІЇЄ", r):
			if c >= 0xC0 {
				cost += int(russianCosts[c%32] - '0')
			} else {
				cost += 9
			}
			if isLatin(peek(text, i-1)) || isLatin(peek(text, i+1)) {
				cost += 7
			}
			if unicode.IsUpper(r) && unicode.IsLower(previous) {
				cost += 7
			}
		default:
			cost += signCost(r, text, i)
			if previous >= 0x80 && peek(text, i+1) >= 0x80 {
				cost += 4 // a sign within a word
			}
		}
		previous = r
	}
	return cost
}

func isLatin(c byte) bool { return c != '_' && isLetter(c) }

func chineseCost(text []byte) (cost int) {
	for i := 0; i < len(text); i++ {
		lead, trail := text[i], peek(text, i+1)
		switch {
		case lead < 0x80:
			continue
		case lead == 0x80 || lead == 0xFF || trail < 0x40 || trail == 0x7F || trail == 0xFF:
			cost += impossible
			continue
		case trail < 0xA1 || lead < 0xA1: // beyond GB 2312
			cost += 20
		case lead <= 0xA3, lead >= 0xB0 && lead <= 0xD7: // punctuation, and the common characters
			cost += 11
		default:
			cost += 16
		}
		i++
	}
	return cost
}

func japaneseCost(text []byte) (cost int) {
	for i := 0; i < len(text); i++ {
		lead, trail := text[i], peek(text, i+1)
		switch {
		case lead < 0x80:
			continue
		case lead >= 0xA1 && lead <= 0xDF:
			cost += halfWidthCost(peek(text, i-1), lead, trail)
			continue
		case lead == 0x80 || lead == 0xA0 || lead > 0xFC || trail < 0x40 || trail == 0x7F || trail > 0xFC:
			cost += impossible
			continue
		case lead <= 0x83: // punctuation, wide Latin and kana
			cost += 7
		case lead >= 0x87 && lead <= 0x98: // units, and the common kanji
			cost += 10
		case lead <= 0xEA:
			cost += 17
		default:
			cost += 24
		}
		i++
	}
	return cost
}

// halfWidthCost is the cost of a katakana of one byte, given its neighbours.
func halfWidthCost(before, c, after byte) int {
	takesHandakuten := before >= 0xCA && before <= 0xCE
	switch {
	case c == 0xDF && takesHandakuten, c == 0xDE && (takesHandakuten || before >= 0xB6 && before <= 0xC4):
		return 1
	case c >= 0xDE:
		return 20
	case (c == 0xB0 || c == 0xDD) && before >= 0xA7: // the long vowel and "n", which start no word
		return 3
	case before < 0x80 && after < 0x80:
		return 14
	case c <= 0xAF:
		return 9
	}
	return 6
}
