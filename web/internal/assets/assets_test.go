package assets

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"testing"
)

var update = flag.Bool("update", false, "write the generated files in place of checking them; go generate does this")

func expectGenerated(t *testing.T, file, content string) {
	if *update {
		if err := os.WriteFile(file, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if recorded, err := os.ReadFile(file); err != nil || string(recorded) != content {
		t.Error(file, "was not made from the present sources. Run: go generate ./web/...")
	}
}

func TestBundleIsUpToDate(t *testing.T) { expectGenerated(t, "generated/checksum.txt", checksum(t)) }

func TestSentencesAreUpToDate(t *testing.T) {
	source, err := os.ReadFile("../../../internal/say/say.go")
	if err != nil {
		t.Fatal(err)
	}
	script := "// Code generated from internal/say/say.go by go generate. DO NOT EDIT.\n"
	for _, match := range regexp.MustCompile(`(?m)^\t(\w+) += (".*")`).FindAllSubmatch(source, -1) {
		script += fmt.Sprintf("export const %s = %s;\n", match[1], match[2])
	}
	expectGenerated(t, "../../static/util/say.js", script)
}

// checksum returns one hash of the names and contents of the sources and the bundle.
// It covers the bundle so that an edit or a bad merge there is noticed too.
func checksum(t *testing.T) string {
	web := os.DirFS("../..")
	names := []string{"internal/assets/generated/viewer.css", "internal/assets/generated/viewer.js"}
	err := fs.WalkDir(web, "static", func(name string, _ fs.DirEntry, err error) error {
		if ext := path.Ext(name); ext == ".js" || ext == ".css" {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(names)
	all := sha256.New()
	for _, name := range names {
		content, err := fs.ReadFile(web, name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(all, "%x  %s\n", sha256.Sum256(content), name)
	}
	return fmt.Sprintf("%x\n", all.Sum(nil))
}
