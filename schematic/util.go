package schematic

import (
	"slices"
	"strings"
)

// without returns a copy of the list that lacks the items for which drop returns true.
func without[T any](list []T, drop func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), drop)
}

// joinNonEmpty joins those of the words that are not empty.
func joinNonEmpty(separator string, words ...string) string {
	return strings.Join(without(words, func(w string) bool { return w == "" }), separator)
}

func stringIf(condition bool, word string) string {
	if condition {
		return word
	}
	return ""
}

// baseName returns the last part of a path. It accepts both kinds of slash, since files name paths from any system.
func baseName(file string) string { return file[strings.LastIndexAny(file, `/\`)+1:] }
