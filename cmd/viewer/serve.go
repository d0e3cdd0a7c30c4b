package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"offpage/cmd/viewer/internal/desktop"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/render"
	"offpage/samples"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
)

const defaultAddress = "127.0.0.1:8080"

type serveCommand struct {
	Paths     []string `arg:"" optional:"" name:"path" help:"What to show; the demo if nothing is given."`
	Addr      string   `placeholder:"HOST:PORT" help:"Where to listen (default 127.0.0.1:8080, or the next free port). Port 0 is any free port."`
	NoOpen    bool     `help:"Do not open the browser."`
	Theme     string   `enum:"paper,original,dark,mono" default:"paper" help:"The theme that sheets start in: ${enum}."`
	AllowHost []string `placeholder:"HOST" help:"Also answer to this host name, for a reverse proxy that passes its own on."`
	BasePath  string   `placeholder:"/PATH" help:"Serve under this path, for a reverse proxy that does not strip it."`
	Font      []string `placeholder:"FILE" sep:"none" type:"existingfile" help:"A font for the PDF download, for scripts other than Latin and Cyrillic."`

	AllowOrigin origins `placeholder:"ORIGIN" help:"Let pages of this origin, such as https://host.example, talk to the viewer in a frame; repeat for more."`

	Review     reviewPath `placeholder:"FILE" help:"Save notes and highlights in this review file, which is made if there is none."`
	AllowNotes bool       `help:"Let everyone who can reach the server add to the review file, and not only this machine."`
}

func (*serveCommand) Help() string {
	return `Examples:

	viewer
	viewer plant/ wiring.stpZ
	viewer serve plant/ --addr 127.0.0.1:9000 --no-open`
}

func (c *serveCommand) Run(input *inputFlags) error {
	address := cmp.Or(c.Addr, defaultAddress)
	if _, _, err := net.SplitHostPort(address); err != nil {
		return usageError(fmt.Errorf("--addr %q is not HOST:PORT, such as %s", address, defaultAddress))
	}
	if err := c.checkReview(); err != nil {
		return usageError(err)
	}
	loader := load.NewFS(samples.Files, input.options())
	if len(c.Paths) > 0 {
		// A mistyped command or file name should not open an empty viewer.
		if !slices.ContainsFunc(c.Paths, exists) {
			return fmt.Errorf("%s is not a file, a folder or a command; see viewer --help", c.Paths[0])
		}
		loader = load.New(c.Paths, input.options())
	}
	listener, err := web.Listen(address, c.Addr != "")
	if err != nil {
		return err
	}
	server := web.NewServer(loader, web.Options{
		Theme: render.Theme(c.Theme), BasePath: c.BasePath, AllowHosts: c.AllowHost, Fonts: c.Font,
		Review: string(c.Review), AllowNotes: c.AllowNotes, AllowOrigins: c.AllowOrigin, LoadInBackground: true,
		Report: func(problems []schematic.Diagnostic) { terminal.Diagnostics(os.Stderr, problems) },
	})

	ctx, stop := untilInterrupt()
	defer stop()
	url := server.URL(listener)
	fmt.Println(url)
	if !web.IsLoopback(listener) {
		terminal.Warn("listening on %s with no login: anyone who can reach it can read these drawings; uploads are off", listener.Addr())
	}
	if c.AllowNotes {
		terminal.Warn("anyone who can reach the server can add notes to %s, under any name", c.Review)
	} else if c.Review != "" && (!web.IsLoopback(listener) || len(c.AllowHost) > 0) {
		terminal.Warn("notes are only shown; --allow-notes lets visitors add to them")
	}
	var printing sync.Mutex
	defer printing.Lock() // the program must not end in the middle of the report
	go func() {
		set := server.Set()
		printing.Lock()
		defer printing.Unlock()
		terminal.Diagnostics(os.Stderr, set.Diagnostics)
		terminal.Status("Showing %s. Ctrl+C stops.", terminal.Count(len(set.Sheets), "sheet"))
	}()
	if !c.NoOpen {
		go openBrowser(url)
	}
	return server.Serve(ctx, listener)
}

// checkReview refuses flags with which no note could ever be saved. A broken file only gets a warning, since it can be mended
// while the server runs.
func (c *serveCommand) checkReview() error {
	if c.Review == "" && c.AllowNotes {
		return errors.New("--allow-notes needs --review FILE")
	}
	if folder := filepath.Dir(string(c.Review)); !exists(folder) {
		return fmt.Errorf("--review %s: there is no folder %s", c.Review, folder)
	}
	if _, err := c.Review.read(); err != nil && !errors.Is(err, fs.ErrNotExist) {
		terminal.Warn("%v; nothing is saved to it until that is mended", err)
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return path == "-" || err == nil
}

func openBrowser(url string) {
	if err := desktop.OpenBrowser(url); err != nil {
		terminal.Status("No browser could be started; open %s yourself.", url)
	}
}
