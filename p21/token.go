package p21

import "bytes"

// The functions here take the text and the position of a token's first byte, and return the position after it.

var isWordByte = func() (is [256]bool) {
	for c := range 256 {
		is[c] = isLetter(byte(c)) || isDigit(byte(c))
	}
	return is
}()

func isDigit(c byte) bool { return c-'0' < 10 }

// isLetter counts the underscore as a letter, as the standard does.
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' }

func isLineBreak(c byte) bool { return c == '\n' || c == '\r' }

// peek returns d[i], or 0 past the end.
func peek(d []byte, i int) byte {
	if uint(i) < uint(len(d)) {
		return d[i]
	}
	return 0
}

func skipBlanks(d []byte, i int) int {
	for uint(i) < uint(len(d)) && d[i] <= ' ' {
		i++
	}
	return i
}

func skipLineBreaks(d []byte, i int) int {
	for isLineBreak(peek(d, i)) {
		i++
	}
	return i
}

func skipDigits(d []byte, i int) int {
	for uint(i) < uint(len(d)) && isDigit(d[i]) {
		i++
	}
	return i
}

func skipWord(d []byte, i int) int {
	for uint(i) < uint(len(d)) && isWordByte[d[i]] {
		i++
	}
	return i
}

// maxDigits is how many decimal digits always fit 64 bits.
const maxDigits = 19

// readDigits returns the number at i. It has overflowed if it took more than maxDigits.
func readDigits(d []byte, i int) (n uint64, end int) {
	for uint(i) < uint(len(d)) && isDigit(d[i]) {
		n = n*10 + uint64(d[i]-'0')
		i++
	}
	return n, i
}

// readWrappedDigits is readDigits for a number that may have line breaks between its digits.
func readWrappedDigits(d []byte, i int) (n uint64, end int) {
	end = i
	for i = skipLineBreaks(d, i); isDigit(peek(d, i)); i = skipLineBreaks(d, i+1) {
		n, end = n*10+uint64(d[i]-'0'), i+1
	}
	return n, end
}

// skipNumber skips an integer or a real. It returns i if there is neither.
func skipNumber(d []byte, i int) int {
	first := i
	if c := d[i]; c == '-' || c == '+' {
		first++
	}
	end := skipDigits(d, first)
	digits := end - first
	if peek(d, end) == '.' {
		end = skipDigits(d, end+1)
		digits = end - first - 1
	}
	if digits == 0 {
		return i
	}
	if peek(d, end)|0x20 != 'e' {
		return end
	}
	end++
	if c := peek(d, end); c == '-' || c == '+' {
		end++
	}
	if !isDigit(peek(d, end)) {
		return i
	}
	return skipDigits(d, end)
}

// nextApostrophe returns the position of the first apostrophe from i on, or -1.
func nextApostrophe(d []byte, i int) int {
	// Most strings are '' or ' ', for which a call costs more than the search.
	if peek(d, i) == '\'' {
		return i
	}
	if peek(d, i+1) == '\'' {
		return i + 1
	}
	if n := bytes.IndexByte(d[i:], '\''); n >= 0 {
		return i + n
	}
	return -1
}

// skipString skips a string that the scanner has accepted.
func skipString(d []byte, i int) int {
	for d[i] == '\'' {
		i = nextApostrophe(d, i+1) + 1
	}
	return i
}

// skipResource skips "<address>". It returns i if there is none.
func skipResource(d []byte, i int) int {
	if peek(d, i) != '<' {
		return i
	}
	for j := i + 1; j < len(d) && d[j] != '<'; j++ {
		if d[j] == '>' {
			return j + 1
		}
	}
	return i
}

// match reports whether the word, given in upper case, stands at i in any letter case and with any line breaks inside it.
func match(d []byte, i int, word string) (end int, ok bool) {
	for k := range len(word) {
		if k > 0 {
			i = skipLineBreaks(d, i)
		}
		c := peek(d, i)
		if c-'a' < 26 {
			c -= 'a' - 'A'
		}
		if c != word[k] {
			return i, false
		}
		i++
	}
	return i, true
}

func matches(d []byte, i int, word string) bool {
	_, ok := match(d, i, word)
	return ok
}

// skipComment skips the comment whose text starts at i. If it holds an instance and then another "/*", it counts
// as unclosed. Otherwise the "*/" of that later comment would close it, and the instances between would be lost in silence.
func skipComment(d []byte, i int) (end int, closed bool) {
	checked := i
	for {
		n := bytes.IndexByte(d[i:], '*')
		if n < 0 {
			return len(d), false
		}
		i += n
		if end, ok := match(d, i, "*/"); ok {
			return end, true
		}
		if d[i-1] == '/' {
			if nextInstance(d[:i], checked) < i {
				return i, false
			}
			checked = i
		}
		i++
	}
}

// skipBlanksAndComments skips blanks and comments. It stops at the start of an unclosed comment.
func skipBlanksAndComments(d []byte, i int) int {
	for {
		i = skipBlanks(d, i)
		if peek(d, i) != '/' {
			return i
		}
		text, ok := match(d, i, "/*")
		if !ok {
			return i
		}
		end, closed := skipComment(d, text)
		if !closed {
			return i
		}
		i = end
	}
}

// startsInstance reports whether "#12=" stands at i.
func startsInstance(d []byte, i int) bool {
	if peek(d, i) != '#' {
		return false
	}
	_, end := readWrappedDigits(d, i+1)
	return end > i+1 && peek(d, skipBlanks(d, end)) == '='
}

// nextInstance returns the first place after i, following a semicolon or a line break,
// that looks like the start of an instance; or len(d).
func nextInstance(d []byte, i int) int {
	for ; i < len(d); i++ {
		if d[i] == ';' || isLineBreak(d[i]) {
			next := skipBlanks(d, i+1)
			if startsInstance(d, next) {
				return next
			}
			i = next - 1
		}
	}
	return len(d)
}
