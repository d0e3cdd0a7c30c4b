package main_test

// This file guards what each release promised: commands, flags, routes, a site's files, JSON fields, diagnostic codes and
// the samples' ids.
// testdata/releases has one file for each release, named by its commit, with one promise on each line.
// .ci/check-api uses the same file names to guard the exported Go names.

import (
	"bufio"
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"maps"
	"mime/multipart"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gorilla/websocket"
)

var (
	recordRelease = flag.String("record-release", "", "write the promises of the release with this commit id")
	releaseViewer = flag.String("release-viewer", "viewer", "the binary of the release to record")
	releaseSource = flag.String("release-source", "../..", "the checkout of the release to record")
)

func TestEveryReleaseIsKept(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	t.Parallel()
	o := &offer{t: t, lines: map[string]bool{}}
	o.addFlags()
	o.addCommandJSON()
	o.addSampleIDs()
	o.addRoutes()
	o.addSiteFiles()
	o.addCodes()
	o.addStructTags()
	if *recordRelease != "" {
		text := strings.Join(slices.Sorted(maps.Keys(o.lines)), "\n") + "\n"
		o.check(os.WriteFile(filepath.Join("testdata", "releases", *recordRelease+".txt"), []byte(text), 0o666))
	}
	releases, _ := filepath.Glob("testdata/releases/*.txt")
	if len(releases) == 0 {
		t.Fatal("no release is recorded")
	}
	for _, release := range releases {
		for _, promise := range strings.Split(strings.TrimSpace(string(o.read(release))), "\n") {
			if !o.lines[promise] {
				t.Errorf("%s promised this, and it is lost: %s", filepath.Base(release), promise)
			}
		}
	}
}

// offer collects what the program offers today, in the form of a release's file.
type offer struct {
	t     *testing.T
	lines map[string]bool
}

func (o *offer) add(format string, args ...any) { o.lines[fmt.Sprintf(format, args...)] = true }

func (o *offer) check(err error) {
	o.t.Helper()
	if err != nil {
		o.t.Fatal(err)
	}
}

func (o *offer) read(path string) []byte {
	data, err := os.ReadFile(path)
	o.check(err)
	return data
}

func viewerCommand(args ...string) *exec.Cmd {
	command := exec.Command(*releaseViewer, args...)
	command.Dir, command.Env = *releaseSource, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return command
}

// viewerOutput ignores the exit status, since some inputs have faults on purpose.
func viewerOutput(args ...string) []byte {
	out, _ := viewerCommand(args...).Output()
	return out
}

func (o *offer) addFlags() {
	_, commands, _ := strings.Cut(string(viewerOutput("--help")), "\nCommands:")
	for _, command := range regexp.MustCompile(`(?m)^  ([a-z]+) `).FindAllStringSubmatch(commands, -1) {
		help := string(viewerOutput(command[1], "--help"))
		for _, flag := range regexp.MustCompile(`(?m)^  (?:(-\w),|   ) (--[a-z-]+)(=?)`).FindAllStringSubmatch(help, -1) {
			o.add("flag %s %s%s", command[1], flag[2], flag[3])
			if flag[1] != "" {
				o.add("flag %s %s", command[1], flag[1])
			}
		}
	}
}

// releaseInputs use, between them, every kind of data that the JSON can hold.
var releaseInputs = []string{"samples", "schematic/step/testdata/cases", "schematic/dexpi/testdata"}

func (o *offer) addCommandJSON() {
	for _, input := range releaseInputs {
		o.addJSON("info", viewerOutput("info", input, "--json", "--elements"))
		o.addJSON("check", viewerOutput("check", input, "--json"))
	}
	o.addJSON("trace", viewerOutput("trace", "samples", "--from", "P-101A", "--json"))
	const cases = "schematic/step/testdata/cases/"
	for _, sides := range [][2]string{{"two-sheets", "connectors"}, {"connectors", "two-sheets"}} {
		o.addJSON("diff", viewerOutput("diff", cases+sides[0]+".stp", cases+sides[1]+".stp", "--json"))
	}
}

// addJSON adds the path and type of every value, such as ".sheets[].id string".
func (o *offer) addJSON(source string, data []byte) {
	var root any
	if err := json.Unmarshal(data, &root); err != nil {
		o.t.Errorf("%s gives no JSON: %v", source, err)
	}
	var visit func(path string, value any)
	visit = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, field := range value {
				visit(path+"."+key, field)
			}
		case []any:
			o.add("json %s %s list", source, path)
			for _, item := range value {
				visit(path+"[]", item)
			}
		case string, float64, bool:
			o.add("json %s %s %T", source, path, value)
		}
	}
	visit("", root)
}

func (o *offer) addSampleIDs() {
	type named struct{ ID, Name string }
	var set struct {
		Sheets []struct {
			ID                   string
			Connectors, Elements []named
		}
	}
	o.check(json.Unmarshal(viewerOutput("info", "samples", "--json", "--elements"), &set))
	for _, sheet := range set.Sheets {
		o.add("sheet %s", sheet.ID)
		for _, thing := range append(sheet.Connectors, sheet.Elements...) {
			o.add("id %s#%s", sheet.ID, thing.ID)
		}
	}
}

var releaseRoutes = []string{
	"/", "/sheets/pid-4100-1", "/sheets/pid-4100-1?embed", "/sheets/pid-4100-1.svg", "/download/set.html", "/download/set.pdf",
	"/document?sheet=pid-4100-1&location=documents/cp-50-160-data-sheet.svg",
	"/api/document?sheet=pid-4100-1&location=documents/cp-50-160-data-sheet.svg",
	"/api/set", "/api/sheets/pid-4100-1", "/api/pictures/pid-4100-1.svg", "/api/thumbnails/pid-4100-1.svg",
	"/api/search?q=pump&limit=500", "/api/trace?sheet=pid-4100-1&id=p-101a&all=false", "/api/trace?sheet=pid-4100-1&id=p-101a&all=true",
	"/api/entries", "/api/catalogue", "/api/changes", "/api/compare/pid-4100-2", "/api/saved/pid-4100-1",
}

func (o *offer) addRoutes() {
	server := viewerCommand("serve", "samples", "--no-open", "--addr", "127.0.0.1:0")
	stdout, err := server.StdoutPipe()
	o.check(err)
	o.check(server.Start())
	defer func() {
		_ = server.Process.Kill()
		_ = server.Wait()
	}()
	root, err := bufio.NewReader(stdout).ReadString('\n')
	o.check(err)
	root = strings.TrimRight(root, "/\r\n")
	for _, route := range releaseRoutes {
		o.request(http.MethodHead, root, route, "", nil)
		o.request(http.MethodGet, root, route, "", nil)
	}

	if socket, _, err := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(root, "http")+"/ws?since=0", nil); err == nil {
		defer socket.Close()
		_, message, err := socket.ReadMessage()
		o.check(err)
		o.addJSON("/ws", message)
	}

	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile("file", "two-sheets.stp")
	o.check(err)
	_, _ = file.Write(o.read(filepath.Join(*releaseSource, "schematic/step/testdata/cases/two-sheets.stp")))
	o.check(form.Close())
	o.request(http.MethodPost, root, "/api/upload", form.FormDataContentType(), &body)
}

func (o *offer) request(method, root, route, contentType string, body io.Reader) {
	request, err := http.NewRequest(method, root+route, body)
	o.check(err)
	request.Header.Set("Content-Type", contentType)
	response, err := http.DefaultClient.Do(request)
	o.check(err)
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	o.check(err)
	media, _, _ := strings.Cut(response.Header.Get("Content-Type"), ";")
	o.add("route %s %s %d %s", method, route, response.StatusCode, media)
	if media == "application/json" && method != http.MethodHead {
		o.addJSON(request.URL.Path, data)
	}
}

// addSiteFiles adds the files of the samples' static site, and the fields of data/entries.json. Its other JSON is that of
// the routes, or belongs to the viewer.
func (o *offer) addSiteFiles() {
	folder := o.t.TempDir()
	viewerOutput("export", "samples", "--format", "html", "-o", folder)
	o.check(fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, err error) error {
		o.add("site %s", name)
		if name == "data/entries.json" {
			o.addJSON(name, o.read(filepath.Join(folder, name)))
		}
		return err
	}))
}

// addCodes reads the manual, which another test holds against the source.
func (o *offer) addCodes() {
	manual := o.read(filepath.Join(*releaseSource, "docs", "reference", "codes.md"))
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\|").FindAllSubmatch(manual, -1) {
		o.add("code %s", row[1])
	}
}

// addStructTags adds the JSON name of each field of package schematic's types, also those that no input happens to use.
// Most of those types are aliases, whose fields are in the packages under internal.
func (o *offer) addStructTags() {
	for name, spec := range o.exportedTypes("schematic") {
		if alias, ok := spec.Type.(*ast.SelectorExpr); ok {
			spec = o.exportedTypes("schematic/internal/" + alias.X.(*ast.Ident).Name)[alias.Sel.Name]
		}
		for node := range ast.Preorder(spec) {
			if field, ok := node.(*ast.Field); ok && field.Tag != nil && len(field.Names) > 0 {
				if tag := jsonName.FindStringSubmatch(field.Tag.Value); tag != nil {
					o.add("tag %s.%s %s", name, field.Names[0], tag[1])
				}
			}
		}
	}
}

var jsonName = regexp.MustCompile(`json:"(\w+)`)

func (o *offer) exportedTypes(folder string) map[string]*ast.TypeSpec {
	types := map[string]*ast.TypeSpec{}
	paths, _ := filepath.Glob(filepath.Join(*releaseSource, folder, "*.go"))
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		o.check(err)
		for node := range ast.Preorder(file) {
			if spec, ok := node.(*ast.TypeSpec); ok && spec.Name.IsExported() {
				types[spec.Name.Name] = spec
			}
		}
	}
	return types
}
