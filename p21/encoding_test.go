package p21

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func encode(t *testing.T, name, text string) string {
	t.Helper()
	e, err := htmlindex.Get(name)
	if err == nil {
		text, err = e.NewEncoder().String(text)
	}
	if err != nil {
		t.Fatal(text, err)
	}
	return text
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct{ option, records, want string }{
		{"", "#1=A('Ж');", "utf-8 false #1=A('Ж')"},
		{"", "/* \xc6 */#1=A('Ж');", "utf-8 false #1=A('Ж')"},
		{"", encode(t, "sjis", `#1=A('表\X2\0041\X0\','ソX2\0041\X0\','能');`), `shift_jis true #1=A('表A','ソX2\0041\X0\','能')`},
		{"", "#1=A('\x95\n\\');", "shift_jis true #1=A('表')"},
		{"", encode(t, "gbk", `#1=A('阀门','离心泵','昞\X\41');`), "gbk true #1=A('阀门','离心泵','昞A')"},
		{"", encode(t, "gbk", "#1=A('图纸','泵');"), "gbk true #1=A('图纸','泵')"}, // the first is valid UTF-8 too
		{"", "#1=A('\xe0','\\X2\\0416\\X0\\');", "windows-1251 true #1=A('а','Ж')"},
		{"", "#1=A('Схема насосной','" + encode(t, "cp1251", "Насос") + "');", "windows-1251 true #1=A('Схема насосной','Насос')"},
		{"CP1250", "#1=A('\xa3\xf3d\x9f');", "windows-1250 false #1=A('Łódź')"},
		{"utf-8", "#1=A('a\xff');", "utf-8 false #1=A('a\uFFFD')"},
		{"utf-16", "#1=A('Ж');", "utf-8 false #1=A('Ж')"},
	} {
		f, err := Parse([]byte(testHead+c.records+testTail), Options{Encoding: c.option})
		if err != nil {
			t.Fatal(err)
		}
		equal(t, fmt.Sprint(f.Encoding, " ", f.Guessed, " ", showInstances(f)), c.want)
	}
}

func TestUndecodable(t *testing.T) {
	for _, c := range []struct {
		option, mark, text string
		want               bool
	}{
		{"", "", "Ж\uFFFD", false},
		{"", "", "\xcd\xe0\xf1\xee\xf1", false},
		{"", "", "Насос\xff", true},
		{"", "\uFEFF", "a\xff", true},
		{"utf-8", "", "a\xff", true},
		{"sjis", "", "\x85\x73", true},
		{"sjis", "", "\x95\n\\", false},
	} {
		head := c.mark + testHead + "#1=A('a');\n"
		f, err := Parse([]byte(head+"#2=A('"+c.text+"');"+testTail), Options{Encoding: c.option})
		if err != nil {
			t.Fatal(err)
		}
		if line, found := f.Undecodable(); found != c.want || found && line != 1+strings.Count(head, "\n") {
			t.Errorf("%q as %q: line %d, found %t", c.text, c.option, line, found)
		}
	}
}

func TestTextAroundTheFileAndUnicodeForms(t *testing.T) {
	clean := testHead + "#1=A('Ж😀');" + testTail
	wrapped := map[string]string{
		"mark": "\uFEFF" + clean, "blank lines": "\r\n\n " + clean, "comment": "/* it's */" + clean,
		"title": "Plant 7, it's final;\n\n" + clean, "mark and title": "\uFEFFPlant\r" + clean, "text after": clean + "#2=B('\x1a",
		"lower case": strings.ReplaceAll(strings.ToLower(clean), "ж", "Ж"),
	}
	for _, e := range []encoding.Encoding{
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		wrapped[fmt.Sprint(e)], _ = e.NewEncoder().String(clean)
	}
	for name, text := range wrapped {
		f := mustParse(t, text)
		equal(t, fmt.Sprint(name, showInstances(f), showErrors(f), Detect([]byte(text))), name+"#1=A('Ж😀')true")
	}
	f, _ := Parse([]byte("\uFEFF"+clean), Options{Encoding: "gbk"})
	equal(t, showInstances(f), "#1=A('Ж😀')")
}

func TestDeprecatedFunctions(t *testing.T) {
	equal(t, fmt.Sprint(EncodingName("1251")), "windows-1251<nil>")
	equal(t, GuessEncoding([][]byte{[]byte(encode(t, "sjis", "ポンプ"))}), "shift_jis")
}
