// Package slice has the few operations on slices that the standard library lacks.
package slice

import (
	"iter"
	"slices"
)

// Distinct returns the values that are not empty, each once and in their order.
func Distinct(values []string) (list []string) {
	if len(values) == 1 && values[0] != "" {
		return values
	}
	seen := map[string]bool{"": true}
	for _, v := range values {
		if !seen[v] {
			seen[v], list = true, append(list, v)
		}
	}
	return list
}

// OrEmpty returns an empty list in place of nil, so that JSON has [] and not null.
func OrEmpty[T any](list []T) []T {
	if list == nil {
		return []T{}
	}
	return list
}

// Without returns a copy of the list that lacks the items for which drop returns true.
func Without[T any](list []T, drop func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), drop)
}

// Runs splits a list into stretches in which each item belongs with the one before it.
func Runs[T any](list []T, together func(a, b T) bool) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for start, i := 0, 1; i <= len(list); i++ {
			if i < len(list) && together(list[i-1], list[i]) {
				continue
			}
			if !yield(list[start:i]) {
				return
			}
			start = i
		}
	}
}
