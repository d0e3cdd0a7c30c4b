package load

import (
	"go/scanner"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// formatMentions returns the places where Go source names a format, one of its extensions or a package of its own.
// In comments only titles count, since a format's name may be an ordinary word.
func formatMentions(source []byte) (mentions []string) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, scanner.ScanComments)
	for {
		_, kind, text := s.Scan()
		if kind == token.EOF {
			return mentions
		}
		isFormatPackage := strings.HasPrefix(text, `"offpage/`) && !strings.Contains(text, "/internal/") && text != `"offpage/schematic"`
		if isFormatPackage || slices.ContainsFunc(formats, func(f *adapter) bool {
			isOwnExtension := func(e string) bool { return !slices.Contains(generalExtensions, e) && strings.Contains(text, e+`"`) }
			return strings.Contains(text, f.Title) || kind != token.COMMENT && strings.Contains(strings.ToLower(text), f.Name) ||
				slices.ContainsFunc(slices.Concat(f.Extensions, f.refusedExtensions), isOwnExtension)
		}) {
			mentions = append(mentions, text)
		}
	}
}

func TestOnlyTheTableAndTheAdaptersNameAFormat(t *testing.T) {
	var rows, adapterFiles []string
	for _, f := range formats {
		rows, adapterFiles = append(rows, f.Name+"Format"), append(adapterFiles, "format_"+f.Name+".go")
	}
	names, err := filepath.Glob("*.go")
	must(t, err)
	for _, name := range append(names, adapterFiles...) {
		source, err := os.ReadFile(name)
		must(t, err)
		switch mentions := formatMentions(source); {
		case strings.HasSuffix(name, "_test.go"):
		case name == "formats.go":
			equal(t, mentions, rows)
		case slices.Contains(adapterFiles, name) != (len(mentions) > 0):
			t.Errorf("%s names these of the formats: %q", name, mentions)
		}
	}
}

func TestANewFormatNeedsOnlyAnAdapterAndARow(t *testing.T) {
	useToyFormat(t, readToy)
	inNewFolder(t, "set/a.toy", `<toy><sheet title="A"/></toy>`, "set/b.zip", zipped("b", `<toy><sheet title="B"/></toy>`), "set/empty.toy", "", "other/c.txt", "hello", "d.xml", "<d/>")
	l := New([]string{"set"}, Options{})
	expect(t, l.Load(), "set/a.toy=A set/b.zip/b=B set/empty.toy:warning:truncated")
	equal(t, summaryHas(save(t, l, "set/a.toy", `<toy><sheet title="A2"/></toy>`), "set/a.toy=A2"), true)

	for path, want := range map[string]string{
		"other":       "the folder holds no STEP, DEXPI or Toy file",
		"other/c.txt": "this is neither a STEP, a DEXPI nor a Toy file",
		"d.xml":       "this is XML that is not a DEXPI P&ID or a Toy project, which cannot be shown; export it from its CAD system as STEP (AP221, AP202, AP214 or SXF .p21) or as DEXPI XML",
	} {
		if got := loadPaths(path).Diagnostics[0].Message; !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
	equal(t, Formats()[2], Format{Name: "toy", Title: "Toy", Extensions: []string{".toy"}})
	equal(t, strings.Join(Extensions(), " "), ".dexpi .gz .p21 .p2z .sfc .sfz .step .stp .stpz .toy .xml .zip")
}
