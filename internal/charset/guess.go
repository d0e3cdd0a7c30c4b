package charset

import (
	"math"
	"unicode/utf8"
)

// candidate is a code page that a guess can give. Its cost function estimates how many bits the text would take
// in the languages of that code page, so that pages with one and two bytes to a character compare fairly.
// For example, the bytes CD E0 F1 EE F1 are "Насос" in Windows-1251, five common letters,
// and "Íàñîñ" in Windows-1252, five accented letters in a row, which costs far more.
type candidate struct {
	name string
	cost func(text []byte) int
}

// textCandidates are the code pages that a drawing's text may be guessed to be in.
var textCandidates = []candidate{{"windows-1252", westernCost}, {"windows-1251", cyrillicCost}, {"gbk", chineseCost}, {"shift_jis", japaneseCost}}

const hintBonus = 6

// Guess names the code page in which the texts read best: "windows-1252", "windows-1251", "gbk" or "shift_jis".
// A word or two is usually enough. The hint, which may be "", is the code page that wins a close result.
func Guess(texts [][]byte, hint string) string { return bestOf(textCandidates, texts, hint) }

// bestOf names the cheapest of the candidates that can decode the texts, or if none can, the cheapest of all.
func bestOf(candidates []candidate, texts [][]byte, hint string) string {
	best, lowest, bestFits := "", math.MaxInt, false
	for _, page := range candidates {
		lost, all := countLost(page.name, texts)
		// One broken character in a long text is damage to the file. Were it to rule out the right code page,
		// all the text would be garbled, since a page with one byte to a character can decode almost anything.
		const charactersPerDamage = 25
		fits := lost*charactersPerDamage <= all

		cost := lost * invalidCost
		if page.name == hint {
			cost -= hintBonus
		}
		for _, text := range texts {
			cost += page.cost(text)
		}
		if fits && !bestFits || fits == bestFits && cost < lowest {
			best, lowest, bestFits = page.name, cost, fits
		}
	}
	return best
}

// countLost decodes the texts, and counts the characters that become U+FFFD and all those beyond ASCII.
func countLost(name string, texts [][]byte) (lost, all int) {
	_, codePage := lookup(name)
	for _, text := range texts {
		for _, r := range string(convert(text, codePage)) {
			if r == utf8.RuneError {
				lost++
			}
			if r >= utf8.RuneSelf {
				all++
			}
		}
	}
	return lost, all
}
