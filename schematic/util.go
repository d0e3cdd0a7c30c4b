package schematic

import (
	"iter"
	"slices"
	"strings"
)

// without returns a copy of the list that lacks the items for which drop returns true.
func without[T any](list []T, drop func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), drop)
}

// joinNonEmpty joins those of the words that are not empty.
func joinNonEmpty(separator string, words ...string) string {
	kept := make([]string, 0, 16) // it stays on the stack, which matters when every fact of a set is indexed
	for _, word := range words {
		if word != "" {
			kept = append(kept, word)
		}
	}
	return strings.Join(kept, separator)
}

func stringIf(condition bool, word string) string {
	if condition {
		return word
	}
	return ""
}

// baseName returns the last part of a path. It accepts both kinds of slash, since files name paths from any system.
func baseName(file string) string { return file[strings.LastIndexAny(file, `/\`)+1:] }

// runsOf splits a list into stretches in which each item belongs with the one before it.
func runsOf[T any](list []T, together func(a, b T) bool) iter.Seq[[]T] {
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
