// Package caption words the name of a sheet, so that messages, SVG files and PDF files agree on it.
// Any part of a name may be empty, and is then left out.
package caption

import (
	"cmp"
	"path"
	"strings"
)

// Full names a sheet among those of other drawings, as in "PID-100 sheet 2: Storage".
// A title that only repeats the rest is left out.
func Full(drawing, number, title string) string {
	name := drawing
	if OwnNumber(drawing, number) != "" {
		name = strings.TrimSpace(drawing + " sheet " + number)
	}
	if title == name {
		return name
	}
	return withTitle(name, title)
}

// OwnNumber returns a sheet's number, unless that only repeats its drawing's, as on a P&ID that is named by its drawing
// number alone. Sheet 1 of a drawing "1" keeps its number.
func OwnNumber(drawing, number string) string {
	if number == drawing && len(number) > 3 {
		return ""
	}
	return number
}

// InDrawing names a sheet that is listed under its drawing, as in "Sheet 2: Storage".
func InDrawing(number, title string) string {
	if number == "" {
		return title
	}
	return withTitle("Sheet "+number, title)
}

// Drawing returns the drawing number. If there is none, it returns the name of the file without its extension.
func Drawing(number, file string) string {
	if number != "" {
		return number
	}
	name := file[strings.LastIndexAny(file, `/\`)+1:]
	return cmp.Or(strings.TrimSuffix(name, path.Ext(name)), name)
}

func withTitle(name, title string) string {
	if name == "" || title == "" {
		return name + title
	}
	return name + ": " + title
}
