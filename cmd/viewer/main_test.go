package main

import (
	"archive/zip"
	"cmp"
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"viewer": main})
}

func TestScripts(t *testing.T) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("CASES", filepath.Join(root, "schematic", "step", "testdata", "cases"))
			env.Setenv("WIRING", filepath.Join(root, "schematic", "qet", "testdata", "answers"))
			env.Setenv("SAMPLES", filepath.Join(root, "samples"))
			if cache, err := os.UserCacheDir(); err == nil { // a script has no home, and would compile the PDF engine each time
				env.Setenv("OFFPAGE_CACHE", cmp.Or(os.Getenv("OFFPAGE_CACHE"), filepath.Join(cache, "offpage")))
			}
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": status, "edit": edit, "await": await, "get": get, "start": start, "isjson": isJSON, "unzip": unzip,
		},
	})
}

// status CODE ARGS... runs the viewer and checks its exit status.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := "0"
	if err := ts.Exec("viewer", args[1:]...); err != nil {
		got = strings.TrimPrefix(err.Error(), "exit status ")
	}
	if got != args[0] {
		ts.Fatalf("exit status %s, want %s", got, args[0])
	}
}

// edit FROM TO OLD NEW [OLD NEW]... copies a file with replacements, each of which must apply.
func edit(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	for i := 2; i < len(args); i += 2 {
		if !strings.Contains(text, args[i]) {
			ts.Fatalf("%s has no %q", args[0], args[i])
		}
		text = strings.ReplaceAll(text, args[i], args[i+1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(text), 0o666))
}

// start FILE ARGS... runs the viewer until the script ends, with its standard output in the file.
func start(ts *testscript.TestScript, _ bool, args []string) {
	out, err := os.Create(ts.MkAbs(args[0]))
	ts.Check(err)
	defer out.Close()
	viewer := exec.Command("viewer", args[1:]...)
	viewer.Dir, viewer.Stdout = ts.MkAbs("."), out
	ts.Check(viewer.Start())
	ts.Defer(func() {
		_ = viewer.Process.Kill()
		_ = viewer.Wait()
	})
}

// await FILE|URL PATTERN waits until the file or the answer matches, and sets $MATCH.
func await(ts *testscript.TestScript, _ bool, args []string) {
	pattern := regexp.MustCompile(args[1])
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		data, _ := os.ReadFile(ts.MkAbs(args[0]))
		if strings.HasPrefix(args[0], "http:") {
			data = fetch(ts, args[0])
		}
		if match := pattern.Find(data); match != nil {
			ts.Setenv("MATCH", string(match))
			return
		}
	}
	ts.Fatalf("%s never matched %s", args[0], args[1])
}

// get URL prints the body of a successful answer.
func get(ts *testscript.TestScript, _ bool, args []string) {
	_, err := ts.Stdout().Write(fetch(ts, args[0]))
	ts.Check(err)
}

func fetch(ts *testscript.TestScript, url string) []byte {
	response, err := http.Get(url)
	ts.Check(err)
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		ts.Fatalf("%s", response.Status)
	}
	body, err := io.ReadAll(response.Body)
	ts.Check(err)
	return body
}

// unzip FILE unpacks an archive into the script's folder.
func unzip(ts *testscript.TestScript, _ bool, args []string) {
	archive, err := zip.OpenReader(ts.MkAbs(args[0]))
	ts.Check(err)
	defer archive.Close()
	ts.Check(os.CopyFS(ts.MkAbs("."), archive))
}

// isjson checks that standard output is one JSON value with no null in it.
func isJSON(ts *testscript.TestScript, _ bool, _ []string) {
	if out := ts.ReadFile("stdout"); !json.Valid([]byte(out)) || strings.Contains(out, ": null") {
		ts.Fatalf("standard output is not JSON, or holds null")
	}
}
