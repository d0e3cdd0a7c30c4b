package wording

import "strings"

// Says reports whether an attribute of a whole element has the label, and a value that says something.
func Says(label, name, value string) bool {
	m := meanings(name)
	// "NO" is a position, but no lock.
	return m.label == label && m.part == "" && !noValue().MatchString(value) && (label != "Lock" || !denials[key(value)])
}

var denials = map[string]bool{"no": true, "false": true, "0": true, "none": true, "na": true, "unlocked": true, "notlocked": true, "nolock": true, "notapplicable": true}

// locks has the words for how a valve is secured, by the [key] of their abbreviations.
var locks = map[string]string{
	"lo": "locked open", "lc": "locked closed", "cso": "car-sealed open", "csc": "car-sealed closed",
	"ilo": "interlocked open", "ilc": "interlocked closed",
}

// Lock returns words such as "locked open" for "LO", "L.O." or "LockedOpen". It returns "" for a value that names no lock.
func Lock(value string) string {
	const maxLength = 40
	if value == "" || len(value) > maxLength {
		return ""
	}
	plain := key(value)
	for short, words := range locks {
		if plain == short || plain == key(words) || plain+"d" == key(words) {
			return words
		}
	}
	return ""
}

// Position returns "open" or "closed" for a normal position such as "NO" or "NormallyClose", and "" for any other value.
func Position(value string) string {
	switch strings.TrimPrefix(key(value), "normally") {
	case "no", "open":
		return "open"
	case "nc", "close", "closed":
		return "closed"
	}
	return ""
}
