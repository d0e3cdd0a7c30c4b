// Package importcheck tests that the front end's folders import each other in one direction only:
// the order that is listed at the top of web/static/main.js.
package importcheck

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"testing"
	"testing/fstest"
)

var (
	// listedFolder matches a line of the list in main.js, such as "//   util/   helpers".
	listedFolder = regexp.MustCompile(`(?m)^//   (\S+)/ `)
	// importPath matches the path of an import or a re-export, in code or in a JSDoc type.
	importPath = regexp.MustCompile(`\b(?:from|import)[\s(*]*["'](\.\.?/[^"']*)["']`)
)

// violations returns a line for each script in an unlisted folder, and for each import against the order.
func violations(t *testing.T, static fs.FS) []string {
	t.Helper()
	entry, err := fs.ReadFile(static, "main.js")
	if err != nil {
		t.Fatal(err)
	}
	var order []string
	for _, match := range listedFolder.FindAllSubmatch(entry, -1) {
		order = append(order, string(match[1]))
	}
	order = append(order, ".") // main.js may import from every folder.

	var found []string
	err = fs.WalkDir(static, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".js" {
			return err
		}
		rank := slices.Index(order, path.Dir(name))
		if rank < 0 {
			found = append(found, name+" is in a folder that main.js does not list")
			return nil
		}
		script, err := fs.ReadFile(static, name)
		for _, match := range importPath.FindAllSubmatch(script, -1) {
			target := path.Join(path.Dir(name), string(match[1]))
			if !slices.Contains(order[:rank+1], path.Dir(target)) {
				found = append(found, fmt.Sprintf("%s imports %s, against the order in main.js", name, target))
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func TestFrontEndImportsFollowTheOrder(t *testing.T) {
	for _, violation := range violations(t, os.DirFS("../../static")) {
		t.Error(violation)
	}
}

func TestViolationsAreFound(t *testing.T) {
	upwards := []string{"low/a.js imports high/b.js, against the order in main.js"}
	for _, c := range []struct {
		name, file, script string
		want               []string
	}{
		{"downwards", "high/b.js", `import { a } from "../low/a.js";`, nil},
		{"own folder", "low/a.js", `import { c } from "./c.js";`, nil},
		{"upwards", "low/a.js", "import {\n\tb,\n} from \"../high/b.js\";", upwards},
		{"for its effect", "low/a.js", `import "../high/b.js";`, upwards},
		{"re-export", "low/a.js", `export { b } from "../high/b.js";`, upwards},
		{"type", "low/a.js", `/** @import { B } from "../high/b.js" */`, upwards},
		{"inline type", "low/a.js", `/** @type {import("../high/b.js").B} */`, upwards},
		{"unlisted folder", "new/c.js", "", []string{"new/c.js is in a folder that main.js does not list"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			got := violations(t, fstest.MapFS{
				"main.js": {Data: []byte("//   low/   first\n//   high/  second\n")},
				c.file:    {Data: []byte(c.script)},
			})
			if !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
