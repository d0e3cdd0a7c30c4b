package notices

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "write notices.txt; go generate does this")

func TestNoticesAreUpToDate(t *testing.T) {
	if testing.Short() {
		t.Skip("slow")
	}
	want := gather(t)
	if *update {
		if err := os.WriteFile("notices.txt", []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if Text != want {
		t.Error("notices.txt does not match the linked modules. Run: go generate ./cmd/...")
	}
	for _, part := range []string{"The Go Authors", "ajstarks/svgo", "Bigelow & Holmes", "The PDFium Authors", "FreeType"} {
		if !strings.Contains(want, part) {
			t.Errorf("the notices do not mention %q", part)
		}
	}
}

// licenceFile matches the names under which modules keep their notices.
var licenceFile = regexp.MustCompile(`(?i)^(licen[cs]e|unlicense|copying|notice|patents)([.-](txt|md|mit|bsd))?$`)

// fontLicences are the notices of embedded fonts, which do not have such names. The key is the font's package.
var fontLicences = map[string]string{"golang.org/x/image/font/gofont/goregular": "font/gofont/ttfs/README"}

func gather(t *testing.T) string {
	var text strings.Builder
	text.WriteString("Offpage includes the following software and fonts, under these terms.\n")
	add := func(title, path string) {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		rule := strings.Repeat("=", 100)
		fmt.Fprintf(&text, "\n%s\n%s\n%s\n\n%s\n", rule, title, rule, strings.TrimSpace(strings.ReplaceAll(string(content), "\r\n", "\n")))
	}
	modules := linkedModules(t)
	// Some distributions move Go's own licence out of its folder. The golang.org/x modules have the same text.
	add("The Go runtime and standard library", filepath.Join(modules["golang.org/x/text"].folder, "LICENSE"))
	for _, name := range slices.Sorted(maps.Keys(modules)) {
		m := modules[name]
		if len(m.files) == 0 {
			t.Errorf("%s has no licence file", name)
		}
		for _, file := range slices.Sorted(maps.Keys(m.files)) {
			add(fmt.Sprintf("%s %s (%s)", name, m.version, file), filepath.Join(m.folder, file))
		}
	}
	// go-pdfium has PDFium compiled in, without its notices. They are kept here, and follow PDFium's own list of libraries.
	files, _ := filepath.Glob("pdfium/*.txt") // the pattern is valid
	for _, file := range files {
		add("In the PDF engine: "+strings.TrimSuffix(filepath.Base(file), ".txt"), file)
	}
	return text.String()
}

type module struct {
	version, folder string
	files           map[string]bool // its notices, by their paths within it
}

// linkedModules returns the modules that the viewer links on any system. A module's notices are those in the folder of
// each linked package, and in the folders above it.
func linkedModules(t *testing.T) map[string]module {
	modules := map[string]module{}
	for _, system := range []string{"linux", "windows", "darwin"} {
		list := exec.Command("go", "list", "-deps", "-f",
			"{{with .Module}}{{if not .Main}}{{$.ImportPath}}\t{{.Path}}\t{{.Version}}\t{{.Dir}}{{end}}{{end}}", "offpage/cmd/viewer")
		list.Env, list.Stderr = append(os.Environ(), "GOOS="+system, "CGO_ENABLED=0"), os.Stderr
		out, err := list.Output()
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(out)) {
			fields := strings.Split(strings.TrimSpace(line), "\t")
			pkg, name := fields[0], fields[1]
			if _, seen := modules[name]; !seen {
				modules[name] = module{fields[2], fields[3], map[string]bool{}}
			}
			m := modules[name]
			if file := fontLicences[pkg]; file != "" {
				m.files[file] = true
			}
			within := ""
			for step := range strings.SplitSeq(strings.TrimPrefix(pkg, name), "/") {
				within = strings.TrimPrefix(within+step+"/", "/")
				entries, err := os.ReadDir(filepath.Join(m.folder, within))
				if err != nil {
					t.Fatal(err)
				}
				for _, entry := range entries {
					if !entry.IsDir() && licenceFile.MatchString(entry.Name()) {
						m.files[within+entry.Name()] = true
					}
				}
			}
		}
	}
	return modules
}
