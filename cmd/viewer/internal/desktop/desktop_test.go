package desktop

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, path := range []string{"a.stp", "B.STP", "c.xml", ".hidden.stp", "[old] 1/a.stp", "[old] 2/a.stp", "[old] 2/b.stp"} {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for pattern, want := range map[string]string{
		"*.stp":         "B.STP|a.stp",
		"?.xml":         "c.xml",
		"[old]*/a.stp":  "[old] 1/a.stp|[old] 2/a.stp",
		"[old] 2/*.stp": "[old] 2/a.stp|[old] 2/b.stp",
		"*1/":           "[old] 1",
		"*.qet":         "*.qet",
		"missing/*":     "missing/*",
		"-":             "-",
	} {
		if got := filepath.ToSlash(strings.Join(ExpandWildcards([]string{pattern}), "|")); got != want {
			t.Errorf("%s gives %s, want %s", pattern, got, want)
		}
	}
}

func TestBrowserArguments(t *testing.T) {
	const url = "http://127.0.0.1:1/"
	program := filepath.Join(t.TempDir(), "my browser.exe")
	if err := os.WriteFile(program, nil, 0o777); err != nil {
		t.Fatal(err)
	}
	for command, want := range map[string][]string{
		"browser --new-window": {"browser", "--new-window", url},
		"browser --app=%s -v":  {"browser", "--app=" + url, "-v"},
		program:                {program, url},
		" ":                    nil,
	} {
		if got := browserArguments(command, url); !slices.Equal(got, want) {
			t.Errorf("%q gives %q, want %q", command, got, want)
		}
	}
}
