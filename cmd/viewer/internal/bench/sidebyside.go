//go:build linux

package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// printSideBySide prints the work that is timed against another command.
func (b bench) printSideBySide() error {
	empty, err := b.buildProgram("empty", "")
	if err != nil {
		return err
	}
	libraries, err := b.buildProgram("libraries", `import (_ "github.com/labstack/echo/v4"; _ "github.com/gorilla/websocket"; _ "github.com/ajstarks/svgo/float")`)
	if err != nil {
		return err
	}
	set, err := b.generateSet("-sheets 60")
	if err != nil {
		return err
	}
	type pair struct {
		work, against string
		runs          int
		first, second command
	}
	const starts = 100
	export := b.exportCommand(set)
	pairs := []pair{
		{"`viewer --version`", "an empty Go program", starts, command{args: []string{b.viewer, "--version"}}, empty},
		{"a program that only imports echo, websocket and svgo", "an empty Go program", starts, libraries, empty},
		{"exporting 60 STEP sheets without huge pages", "with them", b.runs, command{export.args, true}, export},
	}
	if xmllint, err := exec.LookPath("xmllint"); err == nil && os.Getenv("OFFPAGE_CORPUS") != "" {
		project := filepath.Join(os.Getenv("OFFPAGE_CORPUS"), "qet", "industrial.qet")
		pairs = append(pairs, pair{"exporting industrial.qet", "`xmllint --noout`", b.runs, b.exportCommand(project), command{args: []string{xmllint, "--noout", project}}})
	}
	fmt.Print("\n| Work | Time | Against | Time | Ratio |\n|---|---|---|---|---|\n")
	for _, p := range pairs {
		r, err := b.measure(p.runs, p.first, p.second)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %.1f ms | %s | %.1f ms | %.2f× |\n", p.work, 1000*r[0].seconds, p.against, 1000*r[1].seconds, r[0].seconds/r[1].seconds)
	}
	return nil
}

// buildProgram builds a Go program that has the imports and does nothing.
func (b bench) buildProgram(name, imports string) (command, error) {
	path := filepath.Join(b.folder, name)
	if err := os.WriteFile(path+".go", []byte("package main\n"+imports+"\nfunc main() {}\n"), 0o666); err != nil {
		return command{}, err
	}
	return command{args: []string{path}}, runGo("build", "-o", path, path+".go")
}
