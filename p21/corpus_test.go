package p21

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func corpusFile(t testing.TB, name string) []byte {
	t.Helper()
	folder := os.Getenv("OFFPAGE_CORPUS")
	if folder == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files")
	}
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestCorpus(t *testing.T) {
	t.Parallel()
	rows := regexp.MustCompile(`(?m)^(part21/\S+)\t.*\t(\d+) instances(?:.*('.*'))?`).FindAllStringSubmatch(string(corpusFile(t, "INDEX.tsv")), -1)
	if len(rows) == 0 {
		t.Fatal("the index lists no Part 21 file")
	}
	for _, row := range rows {
		f := mustParse(t, string(corpusFile(t, row[1])))
		equal(t, fmt.Sprint(row[1], " ", f.Len(), f.Errors, f.Guessed), fmt.Sprint(row[1], " ", row[2], " [] ", row[3] != ""))
		if !strings.Contains(showInstances(f), row[3]) {
			t.Errorf("%s in %s lacks %s", row[1], f.Encoding, row[3])
		}
		for in, number := range f.Dangling() {
			t.Errorf("%s: #%d refers to #%d", row[1], in.Number(), number)
		}
	}
}
