package printed

import (
	"strconv"
	"strings"
	"unicode"

	"offpage/internal/lazy"
	"offpage/schematic/internal/fold"
)

// address is what a reference says.
type address struct {
	target      sheetName // empty for its own page
	column, row string
	ownName     string // the name that is in the same word, as in "SDA/5.7H"
	whole       string // sheet and place together, which may be the name of another sheet: "1.1"
	form        form
}

// form is how a reference is written. It is equal for "/6.8" and "=CTL/7.9".
type form struct {
	lead      lead
	separator string // between the sheet and the place
	place     string // the order of column and row, such as "rc" for "A0"
}

// lead is what stands before the sheet.
type lead uint8

const (
	noLead    lead = iota
	slashLead      // a slash, with or without prefixes
	nameLead       // a name and a slash
	bracketLead
)

// isBare reports whether ratings, addresses or pins are written like this too: "1.5", "4.7K", "1/L1", "9-14A".
func (f form) isBare() bool {
	switch f.lead {
	case slashLead:
		return false
	case nameLead:
		return len(f.place) < 2 || f.place == "0c"
	}
	return f.place != "rc" || f.separator == "/"
}

var (
	addressPattern = lazy.Regexp(`^(?:(.*)/)??([\pL]{0,2}\d[\pL\d]{0,4}(?:\.[\pL\d]{1,3}){0,2}?)([-./:])` +
		`(?:(\d{1,2})(?:[-.:]?([A-Z]))?|([A-Z])[-.:]?(\d{1,2}))$`)

	// columnPattern matches ".3", a column of the page on which it stands.
	columnPattern = lazy.Regexp(`^/?\.[1-9]?\d$`)

	// nameLastPattern matches "8.10/L1" and "+A/8.10/L1".
	nameLastPattern = lazy.Regexp(`^((?:[=+&][^/]*/)?[^/]*\d\.\d\d?)/(.*\pL.*)$`)

	// zonePattern matches "2[3B]" and "2(B3)", which are read as "2/3B" and "2/B3".
	zonePattern = lazy.Regexp(`^(\d{1,3})[\[(](\d\d?[A-Z]|[A-Z]\d\d?)[\])]$`)

	arrowPattern  = lazy.Regexp(`^(?:-*[>→]+|[<←]+-*)|(?:-*[>→]+|[<←]+-*)$`)
	supplyPattern = lazy.Regexp(`^\+\d+([.,]\d+)?V`)
	unitPattern   = lazy.Regexp(`^([pnuµμmkKMG]?(A|V|W|F|H|Hz|HZ|VA|Ω|[oO]hms?|m|s|g|VAC|VDC)|mm2|qmm|KW|HP|hp|bar|barg|%|°C?|sec|min|Nm|rpm|AWG|x)$`)
)

// addressSigns has the characters of which each reference has one.
const addressSigns = "-./:[("

// parseAddress reads a word as a reference. The prefixes are those that the set's sheets have.
func parseAddress(word string, prefixes map[string]bool) (a address, ok bool) {
	if len(word) <= 4 && strings.HasPrefix(strings.TrimPrefix(word, "/"), ".") && columnPattern().MatchString(word) {
		return address{column: strings.TrimLeft(word, "/."), form: form{separator: ".", place: "c"}}, true
	}
	if len(word) < 3 || len(word) > 120 || !strings.ContainsAny(word, addressSigns) || !strings.ContainsAny(word, "0123456789") {
		return a, false
	}
	word, a.form.lead = usualSpelling(word)
	m := addressPattern().FindStringSubmatch(word)
	if m == nil {
		return a, false
	}
	sheet, column := m[2], m[4]+m[7]
	if m[1] != "" || word[0] == '/' {
		var given string
		if a.ownName, given, ok = splitLead(m[1], prefixes); !ok {
			return a, false
		}
		if a.form.lead, sheet = slashLead, given+"/"+sheet; a.ownName != "" {
			a.form.lead = nameLead
		}
	}
	switch {
	case m[5] != "":
		a.form.place = "cr"
	case m[6] != "":
		a.form.place = "rc"
	case m[3] == "/" || m[3] == ":":
		return a, false // "7/12" and "1:10"
	case len(column) == 2 && column[0] == '0':
		a.form.place = "0c"
	default:
		a.form.place = "c"
	}
	n, _ := strconv.Atoi(column)
	a.target, a.column, a.row, a.form.separator = parseSheetName(sheet), strconv.Itoa(n), m[5]+m[6], m[3]
	a.whole = fold.Number(word[strings.LastIndexByte(word, '/')+1:])
	return a, true
}

// usualSpelling returns a word without its arrows and brackets, and with its name first. The lead tells if it had brackets.
func usualSpelling(word string) (_ string, found lead) {
	if word = strings.TrimRight(word, ",;/"); strings.ContainsAny(word, "<>←→") {
		word = arrowPattern().ReplaceAllString(word, "")
	}
	if n := len(word); n > 2 && (word[0] == '(' && word[n-1] == ')' || word[0] == '[' && word[n-1] == ']') {
		word, found = word[1:n-1], bracketLead
	}
	if strings.ContainsAny(word, "[(") {
		word = zonePattern().ReplaceAllString(word, "$1/$2")
	}
	if strings.Contains(word, "/") {
		word = nameLastPattern().ReplaceAllString(word, "$2/$1")
	}
	return word, found
}

// splitLead splits what stands before a sheet's slash into a name and prefixes, either of which may be empty: "L1/+A".
// It returns false for the start of a date or a fraction.
func splitLead(s string, known map[string]bool) (name, given string, ok bool) {
	slash := strings.LastIndexByte(s, '/')
	if last := s[slash+1:]; s == "" || last != "" && arePrefixes(last, known) {
		return s[:max(slash, 0)], last, true
	}
	return s, "", strings.ContainsFunc(s, unicode.IsLetter)
}

// arePrefixes reports whether what stands before a slash is part of a sheet's name, like "+MOV", and not the name of a
// signal or a device, like "+5V" and "+MC-K1".
func arePrefixes(s string, known map[string]bool) bool {
	if !isSign(s[0]) {
		return false
	}
	if _, rest := cutPrefixes(fold.Number(s), known); rest != "" {
		return false
	}
	return known[fold.Number(s)] || !supplyPattern().MatchString(s) && (len(known) > 0 || s[0] != '+')
}

// signs start the parts of a name in IEC 81346, from the widest to the narrowest.
var signs = [...]string{"==", "=", "++", "+", "#", "&"}

// documentKind is the index of "&" in signs.
const documentKind = 5

func isSign(c byte) bool { return c == '=' || c == '+' || c == '&' || c == '#' }

// prefixes holds a value for each of the signs.
type prefixes [len(signs)]string

// cutPrefixes splits "=nm+mc-21k1" into its prefixes and "-21k1". A hyphen ends a prefix, unless a known one holds it.
// If known is nil, there is nothing but prefixes.
func cutPrefixes(s string, known map[string]bool) (found prefixes, rest string) {
	for s != "" && isSign(s[0]) {
		i := 0
		for !strings.HasPrefix(s, signs[i]) {
			i++
		}
		start, end := len(signs[i]), len(s)
		if next := strings.IndexAny(s[start:], "=+&#"); next >= 0 {
			end = start + next
		}
		for known != nil && !known[s[:end]] && strings.Contains(s[:end], "-") {
			end = strings.LastIndexByte(s[:end], '-')
		}
		found[i], s = s[start:end], s[end:]
	}
	return found, s
}

// sheetName is a sheet's name in parts, folded: "=NM+MOV/100.a".
type sheetName struct {
	prefixes prefixes
	number   string
}

func parseSheetName(s string) sheetName {
	s = fold.Number(s)
	before, number, ok := strings.Cut(s, "/")
	if !ok || before != "" && !isSign(before[0]) {
		return sheetName{number: s}
	}
	found, _ := cutPrefixes(before, nil)
	return sheetName{found, number}
}

func (n sheetName) addPrefixesTo(known map[string]bool) {
	for i, value := range n.prefixes {
		if value != "" {
			known[signs[i]+value] = true
		}
	}
}

// within returns the prefixes with those that are left out taken from a page's.
func (p prefixes) within(page prefixes) prefixes {
	for i := range p {
		if p[i] == "" {
			p[i] = page[i]
		}
	}
	return p
}

func (p prefixes) String() (s string) {
	for i, value := range p {
		if value != "" {
			s += signs[i] + strings.ToUpper(value)
		}
	}
	return s
}

func (n sheetName) String() string { return strings.TrimPrefix(n.prefixes.String()+"/"+n.number, "/") }

// splitName returns the prefixes of a device's or a signal's name, and the name without them and without its hyphen:
// "=NM+PS-F2_L1" is "F2_L1". The "+" of "+24V" is no prefix.
func splitName(name string, known map[string]bool) (prefixes, string) {
	if name == "" || !isSign(name[0]) {
		return prefixes{}, strings.TrimPrefix(name, "-")
	}
	folded := fold.Number(name)
	found, rest := cutPrefixes(folded, known)
	if !strings.HasPrefix(rest, "-") || !strings.ContainsFunc(rest, unicode.IsLetter) {
		return prefixes{}, name
	}
	parts := strings.SplitN(name, "-", strings.Count(folded[:len(folded)-len(rest)], "-")+2)
	return found, parts[len(parts)-1]
}
