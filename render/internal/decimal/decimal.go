// Package decimal writes numbers in fixed point: quickly, without exponents, and the same on every machine.
package decimal

import (
	"math"
	"slices"
)

// Places is a number of decimal places, from 0 to 9.
type Places int

var powers = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}

// Snap returns v rounded to the value that Append would write.
func (p Places) Snap(v float64) float64 { return float64(p.Round(v)) / powers[p] }

// Round returns v in units of the last place: 1.25 at three places is 1250. The result must fit 63 bits.
func (p Places) Round(v float64) int64 {
	// Many values in drawings lie exactly halfway between two results. Rounding at a little under halfway keeps the noise
	// from a change of units, or from fused arithmetic, from changing a digit.
	const half = 0.5 + 1.0/4099
	return int64(math.Floor(v*powers[p] + half))
}

// Append adds v, rounded and without trailing zeros.
func (p Places) Append(b []byte, v float64) []byte { return p.AppendUnits(b, p.Round(v)) }

// Format returns what Append adds.
func (p Places) Format(v float64) string { return string(p.Append(nil, v)) }

// AppendAll adds the values with a space between them.
func (p Places) AppendAll(b []byte, values ...float64) []byte {
	for i, v := range values {
		if i > 0 {
			b = append(b, ' ')
		}
		b = p.Append(b, v)
	}
	return b
}

// AppendUnits adds a number that is given in units of the last place.
func (p Places) AppendUnits(b []byte, units int64) []byte {
	n := uint64(units)
	if units < 0 {
		b, n = append(b, '-'), -n
	}
	for p > 0 && n%10 == 0 {
		n, p = n/10, p-1
	}
	count := int(p) + 1 // of digits
	for count < len(wholePowers) && n >= wholePowers[count] {
		count++
	}
	start := len(b)
	b = slices.Grow(b, count+1)[:start+count+min(int(p), 1)]
	for i := len(b) - 1; i >= start; i-- {
		b[i], n = byte('0'+n%10), n/10
		if p--; p == 0 {
			i--
			b[i] = '.'
		}
	}
	return b
}

var wholePowers = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18}
