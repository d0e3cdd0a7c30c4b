package charset

import (
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// invalidCost is the cost of bytes that mean nothing in a code page. See [candidate] for what a cost is.
const invalidCost = 40

// symbolCost is the cost of r, a character that is not a letter and stands at text[i]. Both Windows code pages use it.
func symbolCost(r rune, text []byte, i int) int {
	switch {
	case r == unicode.ReplacementChar || unicode.IsControl(r):
		return invalidCost
	case !strings.ContainsRune("°±№«»–—²³µ×·§©®™½¼¾€£“”„’…\u00a0", r), strings.ContainsRune("§©®½¼¾", r) && isLower(byteAt(text, i+1)):
		return 13
	case text[i] < 0xA0 && byteAt(text, i+1) >= 0x40 && !isLatin(byteAt(text, i-1)):
		return 11 // dashes and quotation marks mostly follow a word, or stand between spaces
	}
	return 6
}

func westernCost(text []byte) (cost int) {
	run := 0 // how many characters beyond ASCII came just before; these languages seldom have several in a row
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
			if !isWordByte(byteAt(text, i-1)) && !isWordByte(byteAt(text, i+1)) {
				cost += 4
			}
		case unicode.IsLetter(r) && c >= 0xC0:
			cost += 10
		default:
			cost += symbolCost(r, text, i)
		}
		before, after := byteAt(text, i-1), byteAt(text, i+1)
		if unicode.IsUpper(r) && isLatin(before) && isLower(after) || unicode.IsLower(r) && c >= 0xE0 && isLatin(after) && !isLower(after) {
			cost += 7 // a capital within a word
		}
		if r == 'ß' && !isLatin(before) && before < 0xC0 {
			cost += 7 // it starts no word
		}
		cost += 3 * min(run, 2)
		run++
	}
	return cost
}

// centralCost is the cost of a text in the DOS code page for Polish, Czech, Hungarian and their neighbours.
func centralCost(text []byte) (cost int) {
	for i, c := range text {
		switch r := charmap.CodePage852.DecodeByte(c); {
		case c < 0x80:
		case !strings.ContainsRune("áäąćčďéęěíłľńňóöőřśšťúůüűýźżž", unicode.ToLower(r)):
			cost += 15
		case !isLatin(byteAt(text, i-1)) && !isLatin(byteAt(text, i+1)), unicode.IsUpper(r) && isLower(byteAt(text, i-1)):
			cost += 13
		default:
			cost += 7
		}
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
			if isLatin(byteAt(text, i-1)) || isLatin(byteAt(text, i+1)) {
				cost += 7
			}
			if unicode.IsUpper(r) && unicode.IsLower(previous) {
				cost += 7
			}
			if previous < 0x80 && byteAt(text, i+1) == ' ' && isLower(byteAt(text, i+2)) {
				cost += 7 // one letter among Latin words, as "à" would be
			}
		default:
			cost += symbolCost(r, text, i)
			if previous >= 0x80 && byteAt(text, i+1) >= 0x80 {
				cost += 4 // a symbol within a word
			}
		}
		previous = r
	}
	return cost
}

// twoByteCost corrects the cost of the character of two bytes at text[i]. afterLetter says that a Latin letter precedes it.
// If its second byte is a letter, other code pages have one more character there, which their costs leave out. And
// Chinese and Japanese characters do not stand within Latin words, as in "Gr批e".
func twoByteCost(text []byte, i int, afterLetter bool) (cost int) {
	if isLatin(text[i+1]) {
		cost -= 4
	}
	if afterLetter && (isLower(text[i-1]) || isLatin(text[i+1])) {
		cost += 5
	}
	if isLower(byteAt(text, i+2)) {
		cost += 5
	}
	return cost
}

func chineseCost(text []byte) (cost int) {
	lastLetter := -2 // the index of the last Latin letter
	for i := 0; i < len(text); i++ {
		lead, trail := text[i], byteAt(text, i+1)
		switch {
		case isLatin(lead):
			lastLetter = i
			continue
		case lead < 0x80:
			continue
		case lead > 0x80 && isDigit(trail) && byteAt(text, i+2) > 0x80 && isDigit(byteAt(text, i+3)):
			cost += fourByteCost(lead)
			i += 3
			continue
		case lead == 0x80 || lead == 0xFF || trail < 0x40 || trail == 0x7F || trail == 0xFF:
			cost += invalidCost
			continue
		case trail < 0xA1 || lead < 0xA1: // beyond GB 2312
			cost += 20
			if commonTraditional()[[2]byte{lead, trail}] {
				cost -= 8
			}
		case lead <= 0xA3, lead >= 0xB0 && lead <= 0xD7: // punctuation, and the common characters
			cost += 11
		default:
			cost += 16
		}
		cost += twoByteCost(text, i, lastLetter == i-1)
		i++
	}
	return cost
}

// fourByteCost is the cost of one of the characters that GB 18030 adds to GBK.
func fourByteCost(lead byte) int {
	if lead == 0x81 { // signs and letters of other scripts, such as ³ and Ø
		return 16
	}
	return 30
}

// commonTraditional holds the GBK bytes of the traditional characters in common use, which are Big5's first level.
var commonTraditional = sync.OnceValue(func() map[[2]byte]bool {
	common := map[[2]byte]bool{}
	encoder := simplifiedchinese.GBK.NewEncoder()
	for code := 0xA440; code <= 0xC67E; code++ {
		if gbk, err := encoder.Bytes(convert([]byte{byte(code >> 8), byte(code)}, traditionalchinese.Big5)); err == nil && len(gbk) == 2 {
			common[[2]byte(gbk)] = true
		}
	}
	return common
})

func japaneseCost(text []byte) (cost int) {
	var previous byte // the last character, if it had one byte
	for i := 0; i < len(text); i++ {
		before, lead, trail := previous, text[i], byteAt(text, i+1)
		previous = lead
		switch {
		case lead < 0x80:
			continue
		case lead >= 0xA1 && lead <= 0xDF:
			cost += halfWidthCost(before, lead, trail)
			continue
		case lead == 0x80 || lead == 0xA0 || lead > 0xFC || trail < 0x40 || trail == 0x7F || trail > 0xFC:
			cost += invalidCost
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
		cost += twoByteCost(text, i, isLatin(before))
		previous = 0
		i++
	}
	return cost
}

// halfWidthCost is the cost of a one-byte katakana, given its neighbours.
// 0xDE and 0xDF are the voicing marks, which can follow only certain syllables.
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

func isLatin(c byte) bool { return (c|0x20)-'a' < 26 }

func isLower(c byte) bool { return c-'a' < 26 }

func isDigit(c byte) bool { return c-'0' < 10 }

func isWordByte(c byte) bool { return isLatin(c) || c == '_' }

// byteAt returns text[i], or 0 if i is outside the text.
func byteAt(text []byte, i int) byte {
	if i < 0 || i >= len(text) {
		return 0
	}
	return text[i]
}
