package assets

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path"
	"slices"
	"testing"
)

var update = flag.Bool("update", false, "record the checksum of the sources and the bundle; go generate does this")

const checksumFile = "generated/checksum.txt"

func TestBundleIsUpToDate(t *testing.T) {
	sum := checksum(t)
	if *update {
		if err := os.WriteFile(checksumFile, []byte(sum), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if recorded, err := os.ReadFile(checksumFile); err != nil || string(recorded) != sum {
		t.Error("The bundle was not made from the present sources in web/static. Run: go generate ./web/...")
	}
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
