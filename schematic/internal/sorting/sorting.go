// Package sorting has the orders in which names and positions on a sheet are listed. Ids are numbered in
// these orders, so a change here can change ids.
package sorting

import (
	"cmp"
	"math"
	"strings"

	"offpage/schematic/geom"
)

// Natural compares names as people do: "V-2" comes before "V-10". The case of ASCII letters only breaks ties. It
// returns zero only for equal strings.
func Natural(a, b string) int {
	x, y := a, b
	for x != "" && y != "" {
		if isDigit(x[0]) && isDigit(y[0]) {
			var m, n string
			m, x = cutNumber(x)
			n, y = cutNumber(y)
			if c := cmp.Or(cmp.Compare(len(m), len(n)), strings.Compare(m, n)); c != 0 {
				return c
			}
			continue
		}
		if c := cmp.Compare(lowerASCII(x[0]), lowerASCII(y[0])); c != 0 {
			return c
		}
		x, y = x[1:], y[1:]
	}
	return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(a, b))
}

// Positions compares boxes in reading order, top to bottom and then left to right, to a hundredth of a millimetre.
func Positions(a, b geom.Box) int {
	for _, v := range [...][2]float64{{a.Min.Y, b.Min.Y}, {a.Min.X, b.Min.X}, {a.Max.Y, b.Max.Y}, {a.Max.X, b.Max.X}} {
		if c := cmp.Compare(math.Round(v[0]*100), math.Round(v[1]*100)); c != 0 {
			return c
		}
	}
	return 0
}

// cutNumber splits s after its leading digits and drops leading zeros: "007A" gives "7" and "A".
func cutNumber(s string) (digits, rest string) {
	end := 0
	for end < len(s) && isDigit(s[end]) {
		end++
	}
	return strings.TrimLeft(s[:end], "0"), s[end:]
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

func lowerASCII(b byte) byte {
	if b >= 'A' && b <= 'Z' {
		return b + 'a' - 'A'
	}
	return b
}
