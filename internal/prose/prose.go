// Package prose helps to word messages and help texts.
package prose

import "strings"

// List joins items as a sentence does: "a", "a or b", "a, b or c".
func List(items []string, conjunction string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}
