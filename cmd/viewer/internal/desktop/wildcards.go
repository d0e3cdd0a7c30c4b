package desktop

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// ExpandWildcards replaces each pattern among the paths by the paths that match it, in order of name. The shells of
// Windows leave that to the program, and these are their rules: * and ? are wildcards, [ is not, and letter case
// does not count. A path that exists, or that matches nothing, stays as it is.
func ExpandWildcards(paths []string) (expanded []string) {
	for _, path := range paths {
		if found := matches(path); len(found) > 0 {
			expanded = append(expanded, found...)
		} else {
			expanded = append(expanded, path)
		}
	}
	return expanded
}

// matches returns the existing paths that the pattern stands for.
func matches(pattern string) (found []string) {
	if _, err := os.Lstat(pattern); err == nil {
		return []string{pattern}
	}
	// The volume of a path such as \\?\C:\plant holds no wildcard.
	if !strings.ContainsAny(pattern[len(filepath.VolumeName(pattern)):], "*?") {
		return nil
	}
	pattern = filepath.Clean(pattern)
	name := filepath.Base(pattern)
	wildcards := strings.NewReplacer(`\*`, ".*", `\?`, ".")
	expression, err := regexp.Compile("(?is)^" + wildcards.Replace(regexp.QuoteMeta(name)) + "$")
	if err != nil {
		return nil
	}
	for _, folder := range matches(filepath.Dir(pattern)) {
		entries, _ := os.ReadDir(folder) // what is no folder has no matches
		for _, entry := range entries {
			hidden := strings.HasPrefix(entry.Name(), ".") && !strings.HasPrefix(name, ".")
			if !hidden && expression.MatchString(entry.Name()) {
				found = append(found, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return found
}
