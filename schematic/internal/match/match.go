// Package match decides which thing in an old revision is which thing in a new one. match.go pairs the items of two
// lists by key, by position or by distance. Each of its functions calls pair for every match and returns the unmatched
// items, so that the caller can try a looser rule on them. path.go tells whether two paths draw the same line,
// and image.go whether two pictures have the same pixels.
package match

import (
	"math"
	"slices"

	"offpage/schematic/geom"
	"offpage/schematic/internal/approx"
)

// ByKey pairs old and new items that have the same key. Where several have one key, the first old item goes with the
// first new one, and so on.
func ByKey[T any, K comparable](olds, news []T, key func(T) K, pair func(o, n T)) (oldRest, newRest []T) {
	candidates := map[K][]int{}
	for i, n := range news {
		k := key(n)
		candidates[k] = append(candidates[k], i)
	}
	taken := make([]bool, len(news))
	for _, o := range olds {
		k := key(o)
		if queue := candidates[k]; len(queue) > 0 {
			candidates[k], taken[queue[0]] = queue[1:], true
			pair(o, news[queue[0]])
		} else {
			oldRest = append(oldRest, o)
		}
	}
	for i, n := range news {
		if !taken[i] {
			newRest = append(newRest, n)
		}
	}
	return oldRest, newRest
}

// maxCandidates is how many new items are tried for one old item. It keeps matching quick when thousands of items
// share a position or a key.
const maxCandidates = 1000

// ByPosition pairs old and new items for which same returns true. It looks for a match only around the old item's
// position, so same must be false for items that are further apart than [approx.Tolerance].
func ByPosition[T any](olds, news []T, oldPosition, newPosition func(T) geom.Point, same func(o, n T) bool, pair func(o, n T)) (oldRest, newRest []T) {
	// Most items have kept their order, and can be paired without building the grid below.
	for len(olds) > 0 && len(news) > 0 && same(olds[0], news[0]) {
		pair(olds[0], news[0])
		olds, news = olds[1:], news[1:]
	}
	if len(olds) == 0 || len(news) == 0 {
		return olds, news
	}
	cellOf := func(p geom.Point) [2]int64 {
		return [2]int64{int64(math.Floor(p.X / (2 * approx.Tolerance))), int64(math.Floor(p.Y / (2 * approx.Tolerance)))}
	}
	cells := make(map[[2]int64][]int, len(news))
	for i, n := range news {
		cell := cellOf(newPosition(n))
		cells[cell] = append(cells[cell], i)
	}
	taken := make([]bool, len(news))
	find := func(o T) bool {
		// A cell is twice the tolerance wide, so every match lies in the two by two cells that start at this one.
		corner := cellOf(oldPosition(o).Sub(geom.Pt(approx.Tolerance, approx.Tolerance)))
		for k := range int64(4) {
			cell := [2]int64{corner[0] + k%2, corner[1] + k/2}
			candidates := cells[cell]
			for j, i := range candidates[:min(len(candidates), maxCandidates)] {
				if same(o, news[i]) {
					pair(o, news[i])
					candidates[j] = candidates[0]
					cells[cell], taken[i] = candidates[1:], true
					return true
				}
			}
		}
		return false
	}
	for _, o := range olds {
		if !find(o) {
			oldRest = append(oldRest, o)
		}
	}
	for i, n := range news {
		if !taken[i] {
			newRest = append(newRest, n)
		}
	}
	return oldRest, newRest
}

// Nearest pairs each old item with the nearest new one that has the same key and for which fits returns true. An empty
// key matches nothing.
func Nearest[T comparable](olds, news []T, key func(T) string, position func(T) geom.Point, fits func(o, n T) bool, pair func(o, n T)) (oldRest, newRest []T) {
	groups := map[string][]T{}
	for _, n := range news {
		if k := key(n); k != "" {
			groups[k] = append(groups[k], n)
		}
	}
	taken := map[T]bool{}
	for _, o := range olds {
		group, from := groups[key(o)], position(o)
		best, shortest := -1, math.Inf(1)
		for i, n := range group[:min(len(group), maxCandidates)] {
			if d := position(n).Sub(from).Len(); d < shortest && fits(o, n) {
				best, shortest = i, d
			}
		}
		if best < 0 {
			oldRest = append(oldRest, o)
			continue
		}
		pair(o, group[best])
		taken[group[best]] = true
		group[best] = group[0]
		groups[key(o)] = group[1:]
	}
	return oldRest, slices.DeleteFunc(slices.Clone(news), func(n T) bool { return taken[n] })
}

// InOrder returns as many of the items as can be kept with their ranks rising. For the ranks 1, 5, 2, 3 it leaves out the 5.
func InOrder[T any](items []T, rank func(T) int) []T {
	var ends []int                    // ends[k] is the item that ends the best run of length k+1
	before := make([]int, len(items)) // each item's predecessor in its run
	for i, item := range items {
		k, _ := slices.BinarySearchFunc(ends, rank(item), func(end, wanted int) int { return rank(items[end]) - wanted })
		if k > 0 {
			before[i] = ends[k-1]
		}
		if k == len(ends) {
			ends = append(ends, i)
		}
		ends[k] = i
	}
	kept := make([]T, len(ends))
	for k := len(ends) - 1; k >= 0; k-- {
		if kept[k] = items[ends[k]]; k > 0 {
			ends[k-1] = before[ends[k]]
		}
	}
	return kept
}
