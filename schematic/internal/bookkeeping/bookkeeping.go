// Package bookkeeping recognises the names and values that a CAD program makes up anew when it saves or exports a drawing.
// They differ between two exports of the same drawing, so a comparison ignores them.
package bookkeeping

import (
	"strings"

	"offpage/internal/lazy"
)

// guid matches a GUID with or without its dashes and braces, and longer runs of hexadecimal digits.
var guid = lazy.Regexp(`(?i)\{?[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\}?|[0-9a-f]{32,}`)

// counter matches the running numbers in names such as "Primary StyleXMP_20402", "XVT_776_1" and AutoCAD's "*U12".
var counter = lazy.Regexp(`(XM[PC]|XVT)(_\d+)+|^\*[UDX]\d+$|^A\$C[0-9A-Fa-f]+$`)

// Strip returns a name or a value without its GUIDs and running numbers: "Nozzle_XMP_12" becomes "Nozzle_".
func Strip(s string) string {
	if len(s) >= 32 {
		s = guid().ReplaceAllLiteralString(s, "")
	}
	if strings.ContainsAny(s, "_*$") {
		s = counter().ReplaceAllLiteralString(s, "")
	}
	return s
}

// Renumbered reports whether two catalogue names differ only in their numbers, as COMOS's "X816012" and "X816034" do.
func Renumbered(a, b string) bool {
	words := func(s string) string {
		return strings.Map(func(r rune) rune {
			if '0' <= r && r <= '9' || r == '-' || r == '_' {
				return -1
			}
			return r
		}, Strip(s))
	}
	return words(a) == words(b)
}

// The names of attributes in which programs keep their books. They are matched in lower case, without the prefix that
// says which part has the attribute, and without spaces.
var (
	// Database keys, such as SmartPlant's SP_ID, AVEVA's Owner_Handle and COMOS's SystemUID.
	keyName = lazy.Regexp(`^(sp_\w*id|(\w+_)?handle|\w*[gu]uid|systemuid|graphicoid|(persistent|pnp|owner|parent|branch|object)_?id)$`)
	// When, how often, where and by whom the file was written.
	savedName = lazy.Regexp(`^(sp_)?(file_?|dwg_|drawing_?)?(last_?)?(` +
		`(export(ed)?|saved?|print(ed)?|plot(ted)?|modif(ied|ication)|access(ed)?|creat(ed|ion))_?(date(_?time)?|time(stamp)?|at|on|by)(representation)?|` +
		`date_?(exported|saved|printed|modified|created)|timestamp|(update|save)_?count|(file_?|saved_?file_?)(path|name)|` +
		`arepropertiesmodified|(label|number)assaved|selectlistversion)$`)
)

// IsAttribute reports whether an attribute records something about the file or its database, and nothing about the
// plant. The value matters too: a Handle of "3A33" is a key, and one of "lever" is not.
func IsAttribute(name, value string) bool {
	name = strings.ToLower(strings.ReplaceAll(name[strings.LastIndexAny(name, ".:")+1:], " ", ""))
	return savedName().MatchString(name) || keyName().MatchString(name) && isKey(value) || name == "path" && strings.HasSuffix(value, ".pid")
}

// key matches a number, a hexadecimal number, or one of the two forms of key that COMOS has.
var key = lazy.Regexp(`^([0-9A-F]+|[0-9a-f]+|[0-9A-Z]{10}|X\d+)$`)

func isKey(value string) bool { return Strip(value) != value || key().MatchString(value) }
