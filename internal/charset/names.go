package charset

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// Name returns the standard name of an encoding, given its WHATWG label, its IANA name or its Windows
// code page: "cp1251", "1251" and "Windows-1251" all give "windows-1251". The error suggests names to use.
func Name(label string) (string, error) {
	if name, _ := lookup(label); name != "" {
		return name, nil
	}
	return "", fmt.Errorf("unknown encoding %q; use a name such as utf-8, windows-1251, windows-1252, gbk or shift_jis", label)
}

// lookup returns the standard name for a label, or "". The code page is nil for the encodings of Unicode.
func lookup(label string) (name string, codePage encoding.Encoding) {
	if label == "" {
		return "", nil
	}
	candidates := spellings(label)
	for _, spelling := range candidates {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			if name, _ = htmlindex.Name(e); strings.HasPrefix(name, "utf-") {
				return name, nil
			}
			if name == "gbk" { // files under this name may have the four-byte characters too, and browsers read them
				e = simplifiedchinese.GB18030
			}
			return name, e
		}
	}
	// Only IANA lists the DOS code pages, such as 437 and 850, which Windows uses for the names in a zip.
	for _, spelling := range candidates {
		if e, _ := ianaindex.IANA.Encoding(spelling); e != nil && extendsASCII(e) {
			name, _ = ianaindex.IANA.Name(e)
			return strings.ToLower(name), e
		}
	}
	return "", nil
}

// windowsCodePages names the code pages whose number is no label, not even after "cp".
var windowsCodePages = map[string]string{
	"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "65001": "utf-8", "874": "windows-874",
}

// spellings returns the labels that a person may mean by one.
func spellings(label string) []string {
	label = strings.ToLower(strings.TrimSpace(label))
	number := strings.TrimLeft(strings.TrimPrefix(strings.TrimPrefix(label, "cp"), "windows"), "-_")
	dashed := strings.ReplaceAll(label, "_", "-")
	return []string{label, dashed, strings.ReplaceAll(dashed, "-", ""), windowsCodePages[number], "cp" + number}
}

// extendsASCII is false of encodings such as EBCDIC, in which no reader could find a file's syntax.
func extendsASCII(e encoding.Encoding) bool {
	const probe = "<A='1'>"
	return string(convert([]byte(probe), e)) == probe
}
