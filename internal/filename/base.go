package filename

import "strings"

// Base returns the last part of a path. It accepts both kinds of slash, since files name paths from any system.
func Base(file string) string { return file[strings.LastIndexAny(file, `/\`)+1:] }
