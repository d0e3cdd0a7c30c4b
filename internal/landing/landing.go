// Package landing names the boxes that links land on, such as a printed name or a column. The id holds the box itself,
// so a URL can lead there although no element does. web/static/drawing/landing.js is its twin.
package landing

import (
	"strconv"
	"strings"
)

// prefix starts no other id: there, only a number or a fixed word follows two hyphens.
const prefix = "at--"

// ID returns the id of a box, such as "at--120.5_30_10_4", or "" if the box is all zero.
func ID(box [4]float64) string {
	if box == [4]float64{} {
		return ""
	}
	numbers := make([]string, len(box))
	for i, v := range box {
		numbers[i] = strconv.FormatFloat(v, 'f', -1, 64)
	}
	return prefix + strings.Join(numbers, "_")
}

// Box returns the box that an id names, or all zeros if it names none.
func Box(id string) (box [4]float64) {
	rest, ok := strings.CutPrefix(id, prefix)
	numbers := strings.Split(rest, "_")
	if !ok || len(numbers) != len(box) {
		return box
	}
	for i, number := range numbers {
		v, err := strconv.ParseFloat(number, 64)
		if err != nil {
			return [4]float64{}
		}
		box[i] = v
	}
	return box
}
