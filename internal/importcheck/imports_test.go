// Package importcheck tests that the Go packages import each other as the layout in docs/development.md says.
package importcheck

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// mayImport lists the folders that the packages in a folder may import, besides that folder. A package follows the rule
// of the nearest folder above it. "schematic" stands for the root package alone, and "reader" for any format's reader.
var mayImport = map[string][]string{
	"internal":           {},
	"templates":          {},
	"p21":                {"internal"},
	"schematic/geom":     {},
	"schematic/internal": {"internal", "schematic/geom", "schematic"},
	"schematic":          {"internal", "schematic/geom", "schematic/internal"},
	"reader":             {"internal", "schematic/geom", "schematic/internal", "schematic", "p21"},
	"schematic/load":     {"internal", "schematic/internal", "schematic", "p21", "reader"},
	"render":             {"internal", "schematic/geom", "schematic"},
	"review":             {"internal", "schematic/geom", "schematic", "render"},
	"samples":            {"internal", "schematic/geom", "schematic"},
	"web":                {"internal", "schematic/geom", "schematic", "schematic/load", "render", "review", "templates", "samples"},
	"cmd":                {"internal", "schematic/geom", "schematic", "schematic/load", "render", "review", "web", "samples", "p21"},
}

// folderOf returns the folder that a package belongs to, and the name of its rule in mayImport.
func folderOf(pkg string) (folder, rule string) {
	parts := strings.Split(pkg, "/")
	if folder = parts[0]; folder == "schematic" && len(parts) > 1 {
		if folder += "/" + parts[1]; mayImport[folder] == nil {
			return folder, "reader"
		}
	}
	return folder, folder
}

func isAllowed(importer, imported string) bool {
	from, fromRule := folderOf(importer)
	to, toRule := folderOf(imported)
	return from == to || slices.Contains(mayImport[fromRule], toRule)
}

func TestImportsFollowTheLayout(t *testing.T) {
	const root = "../.."
	checked := 0
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && name != "." && (entry.Name() == "testdata" || entry.Name()[0] == '.'):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), path.Join(root, name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if imported, isOurs := strings.CutPrefix(imported, "offpage/"); isOurs {
				if checked++; !isAllowed(path.Dir(name), imported) {
					t.Errorf("%s must not import %s", name, imported)
				}
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Errorf("%d imports were checked: %v", checked, err)
	}
}

func TestImportsAgainstTheLayoutAreRefused(t *testing.T) {
	for _, pair := range [][2]string{
		{"internal/xmltree", "schematic"},
		{"schematic/geom", "internal/lazy"},
		{"schematic/qet/internal/draw", "schematic/dexpi"},
		{"schematic/internal/link", "schematic/step"},
		{"schematic", "render"},
		{"render/pdf", "schematic/qet"},
		{"web/internal/server", "p21"},
	} {
		if isAllowed(pair[0], pair[1]) {
			t.Errorf("%s may import %s", pair[0], pair[1])
		}
	}
}
