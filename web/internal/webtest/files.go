package webtest

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// ProjectPath returns the path of a file in the project, given its slash-separated path from the project's root.
func ProjectPath(name string) string {
	folder := Must(os.Getwd())
	for folder != filepath.Dir(folder) {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			break
		}
		folder = filepath.Dir(folder)
	}
	return filepath.Join(folder, filepath.FromSlash(name))
}

// StepCase returns one of the STEP reader's test files. replacements are pairs of old and new text.
// "two-sheets" is drawing PID-100: V-101 leads through TO 2 to FROM 1 and V-201 on the sheet "Storage".
func StepCase(name string, replacements ...string) string {
	text := Must(os.ReadFile(ProjectPath("schematic/step/testdata/cases/" + name + ".stp")))
	return strings.NewReplacer(replacements...).Replace(string(text))
}

// TwoSheets returns the case "two-sheets" with another drawing number.
func TwoSheets(drawing string) string { return StepCase("two-sheets", "PID-100", drawing) }

// WriteFile writes a file in place, and makes its folder if need be.
func WriteFile(t testing.TB, path, content string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)); err != nil {
		t.Fatal(err)
	}
}

// TempFolder makes a temporary folder. files are pairs of name and content.
func TempFolder(t testing.TB, files ...string) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "plant")
	for i := 0; i < len(files); i += 2 {
		WriteFile(t, filepath.Join(folder, files[i]), files[i+1])
	}
	return folder
}

// SaveByRename saves as careful editors do, so that no half-written file is ever seen.
func SaveByRename(t testing.TB, path, content string) {
	t.Helper()
	draft := filepath.Join(t.TempDir(), "draft")
	WriteFile(t, draft, content)
	if err := os.Rename(draft, path); err != nil {
		t.Fatal(err)
	}
}

// HostileText is a text that would do harm if any output took it for markup, a path or a header.
const HostileText = `</script></title><img src=x onerror=window.hacked=1>"../..;javascript:`

// HostileFile returns a STEP file with [HostileText] as its drawing number, a title, a tag and a connector's name.
func HostileFile() string {
	return StepCase("two-sheets", "PID-100", HostileText+`\X\0D\X\0ASet-Cookie: x`, "Storage", HostileText, "V-101", HostileText, "FROM 1", HostileText)
}
