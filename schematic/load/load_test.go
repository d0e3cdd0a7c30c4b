package load

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/unicode"
)

func TestFormatsAreToldByContent(t *testing.T) {
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(drawing("Wide"))
	inNewFolder(t, "set/a.txt", drawing("A"), "set/b.stp", proteus, "set/c", gzipped(drawing("C")), "set/d.dat", zipped("x/y.P21", drawing("D")),
		"set/e.stp", wide, "set/мой лист/f 1.STEP", "Title\n"+drawing("F"), "set/g.gz", gzipped(drawing("G"))+strings.Repeat("\x00", 100))
	expect(t, loadPaths("set"), "set/a.txt=A set/b.stp=Proteus set/c=C set/d.dat/x/y.P21=D set/e.stp=Wide set/g.gz=G set/мой лист/f 1.STEP=F")
}

func TestWhatCannotBeShown(t *testing.T) {
	for _, c := range []struct{ content, code, says string }{
		{"", "truncated", "empty"},
		{"\uFEFF \r\n", "truncated", "empty"},
		{"ISO-103", "truncated", "cut off"},
		{strings.Repeat("\x00", 512), "truncated", "zero bytes"},
		{lfsPointerText, "unknown-format", "git lfs pull"},
		{sfc, "unknown-format", "as SXF .p21"},
		{zipped("a.sfc", sfc), "unknown-format", "as SXF .p21"},
		{"AC1032\n", "unknown-format", "DWG"},
		{gzipped("AC1032\n"), "unknown-format", "DWG"},
		{"AC1027\x00\x00", "unknown-format", "DWG"},
		{"  0\r\nSECTION\r\n  2\r\nHEADER", "unknown-format", "DXF"},
		{"999\nmade by hand\n0\nSECTION\n", "unknown-format", "DXF"},
		{strings.Repeat(" ", 72) + "S      1\n", "unknown-format", "IGES"},
		{"7z\xBC\xAF\x27\x1C", "unknown-format", "7-Zip"},
		{"\n<!DOCTYPE html><html>", "unknown-format", "web page"},
		{`<?xml version="1.0"?><svg/>`, "unknown-format", "SVG"},
		{`<iso_10303_28/>`, "unknown-format", "STEP in XML"},
		{`<project/>`, "unknown-format", "not a DEXPI"},
		{"HEADER;\n", "unknown-format", "start is lost"},
		{"ISO-10303-21\nHEADER;", "unknown-format", "start is lost"},
		{"shopping list", "unknown-format", "neither"},
		{zipped("[Content_Types].xml", "<Types/>"), "unknown-format", "office document"},
		{zipped("read me.txt", "hello"), "no-sheets", `"read me.txt"`},
		{zipped(), "no-sheets", "holds no STEP"},
		{zipped("a.stp", drawing("A"))[:200], "truncated", "archive is cut off"},
		{gzipped(drawing("A"))[:12], "truncated", "archive is cut off"},
		{solidModel, "no-sheets", "Modeller 9"},
	} {
		inNewFolder(t, "good.stp", drawing("Good"), "given", c.content)
		set := loadPaths("good.stp", "given")
		if len(set.Sheets) != 1 || len(set.Diagnostics) != 1 || !summaryHas(set, ":error:"+c.code) || !strings.Contains(set.Diagnostics[0].Message, c.says) {
			t.Errorf("%.30q: got %v, want one %s error that says %q", c.content, set.Diagnostics, c.code, c.says)
		}
	}
}

func TestFolderWithOtherFiles(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"),
		"a.dwg", "AC1032", "empty.txt", "", "notes.md", "A file starts with\nISO-10303-21; and so on", "pom.xml", "<project/>",
		"photos.zip", zipped("a.png", "\x89PNG"), "list.xlsx", zipped("[Content_Types].xml", "", "b.stp", ""), "log.gz", gzipped("hello"),
		"a.stp~", "", ".a.stp.swp", "", "#a.stp#", drawing("B"), "~$a.stp", "", "a.stp.bak", drawing("B"), ".git/b.stp", drawing("B"),
		"empty.stp", "", "lfs.xml", lfsPointerText, "old.sfc", sfc, "pump.step", solidModel)
	expect(t, loadPaths("."), "a.stp=A pump.step:warning:no-sheets empty.stp:warning:truncated lfs.xml:warning:unknown-format old.sfc:warning:unknown-format .:note:passed-over")
	expect(t, loadPaths("a.stp.bak", ".git"), "a.stp.bak=B .git/b.stp=B")
}

func TestNothingToShowIsAnError(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"), "dwgs/a.dwg", "AC1032", "solids/a.stp", solidModel, "empty/a.stp", "", "lib/lib.xml", dexpiProfile)
	expect(t, loadPaths("dwgs"), "dwgs:error:no-sheets dwgs:note:passed-over")
	expect(t, loadPaths("dwgs", "a.stp"), "a.stp=A dwgs:warning:no-sheets dwgs:note:passed-over")
	expect(t, loadPaths("solids"), "solids/a.stp:error:no-sheets")
	expect(t, loadPaths("empty"), "empty/a.stp:warning:truncated empty:error:no-sheets")
	expect(t, loadPaths("lib"), "lib/lib.xml:error:no-sheets")
	expect(t, loadPaths("gone", "gone"), "gone:error:unreadable")
}

func TestAFileIsReadOnce(t *testing.T) {
	inNewFolder(t, "set/a.stp", drawing("A"), "set/sub/b.stp", drawing("B"), "set/pump.stp", solidModel)
	absolute, _ := filepath.Abs("set/a.stp")
	expect(t, loadPaths("./set/a.stp", "set/sub", "set", absolute, "set/", "set/pump.stp"), "./set/a.stp=A set/sub/b.stp=B set/pump.stp:error:no-sheets")
}

func TestALargeFileIsReadWhole(t *testing.T) {
	inNewFolder(t, "a.stp", strings.Replace(drawing("A"), "#3=", "/*"+strings.Repeat("x", 2*chunkSize)+"*/#3=", 1))
	expect(t, loadPaths("a.stp"), "a.stp=A")
}

func TestStandardInput(t *testing.T) {
	for text, want := range map[string]string{
		drawing("A"): "stdin=A", gzipped(proteus): "stdin=Proteus", zipped("a.p21", drawing("A")): "stdin/a.p21=A",
		"": "stdin:error:truncated", strings.Repeat(" ", 2001): "stdin:error:limit",
	} {
		l := New([]string{"-", "-"}, Options{Stdin: strings.NewReader(text), MaxBytes: 2000})
		expect(t, l.Load(), want)
		equal(t, l.Changed(), false)
		expect(t, l.Load(), want)
	}
}

func TestEncodingOption(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("\xcd\xe0\xf1\xee\xf1"))
	expect(t, loadPaths("a.stp"), "a.stp=Насос a.stp:note:encoding-guessed")
	expect(t, Paths([]string{"a.stp"}, Options{Encoding: "1252"}), "a.stp=Íàñîñ")
	equal(t, []bool{CheckEncoding("cp932") == nil, CheckEncoding("klingon") == nil}, []bool{true, false})
}

func TestLinksStayWithinWhatWasGiven(t *testing.T) {
	inNewFolder(t, "set/a.stp", drawing("A"), "set/.data/b.stp", drawing("B"), "outside/c.stp", drawing("C"))
	for name, target := range map[string]string{
		"0-alias.stp": "a.stp", "b.stp": ".data/b.stp", "c.stp": "../outside/c.stp", "folder": "../outside", "loop.stp": "loop.stp", "self": ".", "up": "..",
	} {
		makeSymlink(t, target, "set/"+name)
	}
	expect(t, loadPaths("set"), "set/a.stp=A set/b.stp=B set/c.stp:warning:unreadable set/folder:warning:unreadable set/loop.stp:warning:unreadable set/up:warning:unreadable")
	expect(t, loadPaths("set/c.stp"), "set/c.stp=C")
	expect(t, loadPaths("set/folder"), "set/folder/c.stp=C")
	expect(t, loadPaths("set", "outside"), "set/a.stp=A outside/c.stp=C set/b.stp=B set/loop.stp:warning:unreadable set/up:warning:unreadable")
}

type faultyFS struct{ fstest.MapFS }

// faultyFile panics when it is asked for more than its head.
type faultyFile struct{ fs.File }

func (f faultyFS) Open(name string) (fs.File, error) {
	if name == "open.stp" {
		panic("fault on opening")
	}
	file, err := f.MapFS.Open(name)
	if name == "read.stp" {
		file = faultyFile{file}
	}
	return file, err
}

func (f faultyFile) Read(p []byte) (int, error) {
	if len(p) > headSize {
		panic("fault on reading")
	}
	return f.File.Read(p)
}

func TestAPanicCostsOneFile(t *testing.T) {
	file := &fstest.MapFile{Data: []byte(drawing("A") + strings.Repeat(" ", headSize))}
	set := NewFS(faultyFS{fstest.MapFS{"a.stp": file, "open.stp": file, "read.stp": file, ".hidden/b.stp": file}}, Options{}).Load()
	expect(t, set, "a.stp=A read.stp:error:internal open.stp:error:internal")
}

func TestOpenDocument(t *testing.T) {
	inNewFolder(t, "set/sheets/a.stp", drawing("A"), "set/docs/data sheet.pdf", "inside", "set/.secret", "hidden", "secret", "outside",
		"set/b.zip", zipped("b.stp", drawing("B"), "docs/b.pdf", "zipped"), "lone/c.stp", drawing("C"), "lone/c.pdf", "neighbour",
		"lone/docs/d 1.pdf", "below", "lone/.git/config", "hidden")
	makeSymlink(t, "docs/d 1.pdf", "lone/in.pdf")
	makeSymlink(t, "../secret", "lone/out.pdf")
	makeSymlink(t, "..", "lone/up")
	makeSymlink(t, ".git/config", "lone/hidden.pdf")
	makeSymlink(t, "../../secret", "set/docs/out.pdf")
	makeSymlink(t, "data sheet.pdf", "set/docs/in.pdf")
	l := New([]string{"set", "lone/c.stp"}, Options{})
	l.Load()
	read := func(source, location string) string {
		f, err := l.OpenDocument(filepath.FromSlash(source), location)
		if err != nil {
			return ""
		}
		defer f.Close()
		data, _ := io.ReadAll(f)
		info, _ := f.Stat()
		return info.Name() + ": " + string(data)
	}
	secret, _ := filepath.Abs("secret")
	for location, want := range map[string]string{
		"../docs/data sheet.pdf": "data sheet.pdf: inside", `..\docs\data%20sheet.pdf`: "data sheet.pdf: inside", "../docs/in.pdf": "data sheet.pdf: inside",
		"../../secret": "", "%2e%2e/%2e%2e/secret": "", secret: "", "file://" + secret: "", "../docs/out.pdf": "", "../.secret": "", "../docs": "", "": "",
	} {
		equal(t, location+" "+read("set/sheets/a.stp", location), location+" "+want)
	}
	equal(t, read("set/b.zip/b.stp", "docs/b.pdf"), "b.pdf: zipped")
	for location, want := range map[string]string{
		"c.pdf": "c.pdf: neighbour", `docs\d%201.pdf`: "d 1.pdf: below", "in.pdf": "d 1.pdf: below",
		"../secret": "", secret: "", "out.pdf": "", "up/secret": "", ".git/config": "", "hidden.pdf": "", "docs": "", ".": "",
	} {
		equal(t, location+" "+read("lone/c.stp", location), location+" "+want)
	}
	l.Add("dropped.stp", []byte(drawing("D")))
	l.Load()
	equal(t, read("dropped.stp", "secret"), "")
	equal(t, read("set/nonesuch.stp", "docs/data sheet.pdf"), "")

	must(t, os.Remove("set/docs/data sheet.pdf"))
	makeSymlink(t, "../../secret", "set/docs/data sheet.pdf")
	equal(t, read("set/sheets/a.stp", "../docs/data sheet.pdf"), "")
}

func TestCorpus(t *testing.T) {
	corpus := os.Getenv("OFFPAGE_CORPUS")
	if corpus == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files")
	}
	t.Chdir(corpus)
	names, _ := filepath.Glob("part21/*")
	for _, name := range names {
		got := strings.Replace(summary(loadPaths(name)), name+":note:encoding-guessed", "", 1)
		equal(t, strings.TrimSpace(got), name+":error:no-sheets")
	}
	set := loadPaths("sxf")
	equal(t, fmt.Sprint(len(names) > 0, len(set.Sheets), summaryHas(set, "SFC:warning:unknown-format"), summaryHas(set, ":error:")), "true 1 true false")
}
