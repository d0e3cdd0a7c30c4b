package p21

import "strconv"

// exactPowersOfTen are the powers of ten that a float64 holds exactly.
var exactPowersOfTen = [...]float64{
	1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
}

// parseFloat reads the number at the start of d, which the scanner has accepted; ok is false if it overflows.
// Most numbers take a shortcut: 12.375 is 12375 / 1e3, and if a float64 holds both exactly, the division rounds correctly.
func parseFloat(d []byte) (x float64, ok bool) {
	first := 0
	if d[0] == '-' || d[0] == '+' {
		first = 1
	}
	mantissa, i := readDigits(d, first)
	digits, decimals := i-first, 0
	if d[i] == '.' {
		for i++; isDigit(d[i]); i++ {
			mantissa = mantissa*10 + uint64(d[i]-'0')
			decimals++
		}
	}
	if d[i]|0x20 == 'e' || digits+decimals > maxDigits || mantissa > 1<<53 {
		x, err := strconv.ParseFloat(string(d[:skipNumber(d, 0)]), 64)
		if err != nil {
			return 0, false
		}
		return x, true
	}
	x = float64(mantissa) / exactPowersOfTen[decimals]
	if d[0] == '-' {
		x = -x
	}
	return x, true
}
