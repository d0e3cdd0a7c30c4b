// Package lazy puts off work that would slow the start of every command, and does it only once.
package lazy

import (
	"regexp"
	"strings"
	"sync"
)

// Regexp returns a function that compiles the pattern when it is first called. Use it for package variables:
// compiled at the start, the project's patterns would take longer than the start of Go itself.
func Regexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// Memo returns a function that remembers the results of compute, since a few names occur in thousands of elements. It is
// safe for concurrent use.
func Memo[T any](compute func(name string) T) func(name string) T {
	const maxResults, maxLength = 10_000, 200 // so that a server does not grow with every file that it has read
	var mu sync.RWMutex
	results := map[string]T{}
	return func(name string) T {
		mu.RLock()
		result, ok := results[name]
		mu.RUnlock()
		if ok {
			return result
		}
		if len(name) > maxLength {
			return compute(name)
		}
		name = strings.Clone(name) // or else the result would keep the text of a whole file in memory
		result = compute(name)
		mu.Lock()
		defer mu.Unlock()
		if len(results) >= maxResults {
			clear(results)
		}
		results[name] = result
		return result
	}
}
