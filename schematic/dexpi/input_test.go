package dexpi_test

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"offpage/schematic"
	"offpage/schematic/dexpi"
)

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		name, text, declared, chosen string
		encoding                     encoding.Encoding
		want                         string
		codes                        []string
	}{
		{"mark", "Kühler", "windows-1251", "", unicode.UTF8BOM, "utf-8", nil},
		{"UTF-16 with a mark", "Насос", "UTF-16", "", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "utf-16le", nil},
		{"UTF-16 without", "Насос", "", "", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "utf-16be", nil},
		{"UTF-32", "Насос", "", "", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "utf-32le", nil},
		{"UTF-8 that claims 16", "Kühler", "utf-16", "", unicode.UTF8, "utf-8", nil},
		{"Latin", "Kühler", "ISO-8859-1", "", charmap.ISO8859_1, "iso-8859-1", nil},
		{"Cyrillic", "Насос", "windows-1251", "", charmap.Windows1251, "windows-1251", nil},
		{"Japanese", "ポンプ表", "Shift_JIS", "", japanese.ShiftJIS, "shift_jis", nil},
		{"chosen over declared", "Насос", "ISO-8859-1", "koi8-r", charmap.KOI8R, "koi8-r", nil},
		{"chosen, but plainly UTF-8", "Насос", "", "koi8-r", unicode.UTF8, "utf-8", nil},
		{"undeclared Cyrillic", "Насос воды", "", "", charmap.Windows1251, "windows-1251", []string{"encoding-guessed"}},
		{"undeclared Japanese", "ポンプ表", "", "", japanese.ShiftJIS, "shift_jis", []string{"encoding-guessed"}},
		{"undeclared", "Kühler", "UTF-8", "", charmap.Windows1252, "windows-1252", []string{"encoding-guessed"}},
		{"unknown", "Kühler", "martian", "", unicode.UTF8, "utf-8", []string{"encoding-guessed"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			xml := namedDrawing(c.text, "")
			if c.declared != "" {
				xml = `<?xml version="1.0" encoding="` + c.declared + `"?>` + xml
			}
			data := []byte(encode(t, c.encoding, xml))
			wantEqual(t, dexpi.Detect(data), dexpi.Drawing)
			file := dexpi.Read("test.xml", data, dexpi.Options{Encoding: c.chosen})
			wantEqual(t, []string{onlySheet(t, file, c.codes...).Drawing, file.Encoding}, []string{c.text, c.want})
		})
	}
}

func TestStrayByteInUTF8(t *testing.T) {
	wantEqual(t, onlySheet(t, read(namedDrawing("\xffüx", "")), "bad-value").Drawing, "\ufffdüx")
}

func sheetSummary(t *testing.T, xml string) string {
	t.Helper()
	s := onlySheet(t, read(xml, siteProfile(t)))
	if picture(s) == "" || connections(s) == "" {
		t.Fatal("the sheet has no graphics or no connections to compare")
	}
	text := picture(s) + connections(s)
	for _, e := range s.Elements {
		facts, err := json.Marshal(e.Data)
		if err != nil {
			t.Fatal(err)
		}
		text += fmt.Sprint(e.ID, e.Line, string(facts))
	}
	return text
}

func TestEquivalentXMLGivesTheSameSheet(t *testing.T) {
	element := regexp.MustCompile(`<(/?)([A-Z])`)
	for _, name := range []string{"feed.xml", "storage.xml"} {
		plain := fixture(t, name)
		for spelling, xml := range map[string]string{
			"prefixes":      strings.Replace(element.ReplaceAllString(plain, "<${1}p:$2"), "Model", `Model xmlns:p="urn:example" xmlns:ID="x"`, 1),
			"CR LF":         strings.ReplaceAll(plain, "\n", "\r\n"),
			"CR":            strings.ReplaceAll(plain, "\n", "\r"),
			"single quotes": strings.ReplaceAll(plain, `"`, "'"),
			"spaces":        strings.NewReplacer(`="`, ` = "`, "/>", "\t/>").Replace(plain),
			"comments":      strings.ReplaceAll(plain, "</", "<!-- </x> --><?hint > ?></"),
			"CDATA":         strings.NewReplacer("<String>", "<String><![CDATA[", "</String>", "]]></String>").Replace(plain),
			"references":    strings.NewReplacer("-2", "&#45;&#x32;", "-1", "&#45;1").Replace(plain),
		} {
			t.Run(name+" with "+spelling, func(t *testing.T) {
				if xml == plain && spelling != "CDATA" { // Only DEXPI 2.0 has String elements.
					t.Fatal("the rewriting changed nothing")
				}
				wantEqual(t, dexpi.Detect([]byte(xml)), dexpi.Drawing)
				wantEqual(t, sheetSummary(t, xml), sheetSummary(t, plain))
			})
		}
	}
}

func TestEntitiesAreNotRead(t *testing.T) {
	outside := filepath.Join(t.TempDir(), "outside.txt")
	if err := os.WriteFile(outside, []byte("from outside"), 0o600); err != nil {
		t.Fatal(err)
	}
	doctype := `<!DOCTYPE PlantModel SYSTEM "file://` + outside + `" [<!ENTITY file SYSTEM "file://` + outside + `"><!-- it's --><!ENTITY a "<b>]>"><!ENTITY b "&a;&a;">]>`
	xml := doctype + drawing("", tag(`Text String="&file; &b; &lt;"`, at(9, 9)))
	wantEqual(t, dexpi.Detect([]byte(xml)), dexpi.Drawing)
	wantEqual(t, texts(onlySheet(t, read(xml), "unsupported")), "[&file; &b; <]")
}

func TestBrokenXMLKeepsTheRest(t *testing.T) {
	for _, c := range []struct{ name, fault, cause string }{
		{"unclosed element", "<Label><Label2></Label>", "<Label2> of line 4 is still open"},
		{"stray end tag", "</Label>", "</Label> ends no open element"},
		{"no quotes", "<Label ID=1/>", "<Label> is malformed"},
		{"no closing quote", `<Label ID="1/>`, "<Label> is malformed"},
		{"no closing bracket", `<Label ID="1"`, "<Label> is malformed"},
		{"bare ampersand", `<Label ID="R & D"/>`, "&amp;"},
		{"bare bracket in a value", `<Label ID="p < 5"/>`, "&lt;"},
		{"bare bracket", "< 5", "&lt;"},
		{"no such character", `<Label ID="&#xD800;"/>`, "names no character"},
	} {
		t.Run(c.name, func(t *testing.T) {
			file := read(drawing("", line(1, 1, 2, 2), c.fault, line(3, 3, 4, 4)))
			wantEqual(t, picture(onlySheet(t, file, "syntax")), "1,98 2,99; 3,96 4,97")
			if d := file.Diagnostics[0]; d.Severity != schematic.Error || d.Line < 4 || d.Line > 5 || !strings.Contains(d.Message, c.cause) {
				t.Errorf("got %v, want an error about %q at line 4 or 5", d, c.cause)
			}
		})
	}
}

func TestTruncatedFileIsReported(t *testing.T) {
	whole := strings.TrimSpace(fixture(t, "feed.xml"))
	for cut := 0; cut < len(whole); cut += 7 {
		file := read(whole[:cut])
		want := 1 + strings.Count(whole[:max(cut-1, 0)], "\n")
		if d := file.Diagnostics[0]; d.Code != "truncated" || d.Severity != schematic.Error || d.Line != want {
			t.Fatalf("cut at %d: got %v, want truncated at line %d", cut, file.Diagnostics, want)
		}
	}
	head, _, _ := strings.Cut(whole, "<ActuatingSystem ")
	file := read(head)
	wantEqual(t, element(t, onlySheet(t, file, "truncated", "missing-symbol"), "p-101").Name, "P-101")
}

func TestDetect(t *testing.T) {
	for xml, want := range map[string]dexpi.Kind{
		fixture(t, "profile.xml"): dexpi.Library,
		`<Model uri="https://data.dexpi.org/Core.xml"><ConcreteClass name="A" superTypes="/EngineeringModel"/></Model>`: dexpi.Library,
		"\n <!-- <html> --><PlantModel":        dexpi.Drawing,
		`<Model name="a car"><Wheel/></Model>`: dexpi.NotDEXPI,
		"<html><PlantModel/></html>":           dexpi.NotDEXPI,
		"See <PlantModel>.":                    dexpi.NotDEXPI,
		"ISO-10303-21;":                        dexpi.NotDEXPI,
		"":                                     dexpi.NotDEXPI,
	} {
		if got := dexpi.Detect([]byte(xml)); got != want {
			t.Errorf("got %v for %.40q, want %v", got, xml, want)
		}
	}
	wantCodes(t, read("<html/>").Diagnostics, "unknown-format")
	wantCodes(t, read(drawing("")+"<PlantModel/>").Diagnostics, "syntax")
}
