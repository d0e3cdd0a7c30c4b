package prose

import "strings"

// Join joins those of the words that are not empty.
func Join(separator string, words ...string) string {
	kept := make([]string, 0, 16) // it stays on the stack, which matters when every fact of a set is indexed
	for _, word := range words {
		if word != "" {
			kept = append(kept, word)
		}
	}
	return strings.Join(kept, separator)
}

// If returns the word if the condition holds, and otherwise "".
func If(condition bool, word string) string {
	if condition {
		return word
	}
	return ""
}
