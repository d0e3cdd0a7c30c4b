package rendertest

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"
)

// SkipMissing skips a test because a program or font is not installed. In CI it fails the test instead.
func SkipMissing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") != "" {
		t.Fatalf("%s is not installed", what)
	}
	t.Skipf("%s is not installed", what)
}

// Corpus returns the path of a real drawing. Without the corpus it skips the test.
func Corpus(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("OFFPAGE_CORPUS")
	if folder == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real drawings")
	}
	return filepath.Join(folder, name)
}

// Run runs a program and returns its standard output and standard error. With -short it skips the test.
func Run(t testing.TB, program string, args ...string) (output, errorOutput string) {
	t.Helper()
	if testing.Short() {
		t.Skip("slow: it runs " + program)
	}
	if _, err := exec.LookPath(program); err != nil {
		SkipMissing(t, program)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	var stdout, stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Stdout, command.Stderr, command.WaitDelay = &stdout, &stderr, 10*time.Second
	if err := command.Run(); err != nil {
		t.Fatalf("%s: %v\n%s", program, err, &stderr)
	}
	return stdout.String(), stderr.String()
}

// Save writes a file that lasts as long as the test, and returns its path.
func Save(t testing.TB, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// DPI returns a scale in pixels to the inch, for a command line.
func DPI(scale float64) string { return strconv.FormatFloat(scale*25.4, 'f', 3, 64) }

// Librsvg draws an SVG with rsvg-convert, at so many pixels to the millimetre.
func Librsvg(t testing.TB, svg []byte, scale float64) Picture {
	t.Helper()
	output, _ := Run(t, "rsvg-convert", "--dpi-x", DPI(scale), "--dpi-y", DPI(scale), "--background-color", "white", Save(t, "sheet.svg", svg))
	return Decode(t, output, scale)
}
