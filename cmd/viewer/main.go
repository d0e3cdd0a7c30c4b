// Viewer shows, exports, checks, traces and compares sets of STEP and DEXPI schematics.
// Run "viewer --help" for its commands.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/alecthomas/kong"

	"offpage/cmd/viewer/internal/terminal"
)

const description = `Offpage draws STEP and DEXPI schematics and links their page connectors.

A PATH is a file, a folder or an archive; - is standard input.

Examples:

	viewer                            show the demo
	viewer plant/                     show a folder, and redraw on each save
	viewer export plant/ -o svg/      write linked SVG files
	viewer export plant/ -o set.pdf   write one linked PDF
	viewer check plant/ --strict      fail on any warning
	viewer trace plant/ --from P-101  follow a run across sheets
	viewer diff old/ new/             list what changed`

type commandLine struct {
	inputFlags
	Version kong.VersionFlag `help:"Print the version."`

	Serve  serveCommand  `cmd:"" default:"withargs" help:"Show the sheets in a browser, and redraw them on each save (the default)."`
	Export exportCommand `cmd:"" help:"Write the sheets as SVG files, one HTML file, a static site or a PDF."`
	Info   infoCommand   `cmd:"" help:"List the files, sheets and links."`
	Check  checkCommand  `cmd:"" help:"Report every problem, with its file and line."`
	Trace  traceCommand  `cmd:"" help:"List what an element's run reaches on all sheets."`
	Diff   diffCommand   `cmd:"" help:"List what changed between two revisions."`
}

// exitStatus ends the program with a status, after the cause, if there is one, has been printed.
type exitStatus struct {
	code  int
	cause error
}

func (e exitStatus) Error() string {
	if e.cause == nil {
		return ""
	}
	return e.cause.Error()
}

// errInput is the end of a command whose input has errors, which it has already reported.
var errInput = exitStatus{code: 1}

func wrongUsage(cause error) error { return exitStatus{2, cause} }

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	var line commandLine
	parser := kong.Must(&line,
		kong.Name("viewer"), kong.Description(description), kong.Vars{"version": version()},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}))
	command, err := parser.Parse(args)
	if err != nil {
		terminal.Complain("%v; see viewer --help", err)
		return 2
	}
	return finish(command.Run(&line.inputFlags))
}

// finish prints why a command failed and returns its exit status.
func finish(err error) int {
	if err == nil {
		return 0
	}
	status := exitStatus{1, err}
	errors.As(err, &status)
	if status.cause != nil {
		terminal.Complain("%v", status.cause)
	}
	return status.code
}

func version() string {
	const release = "viewer (Offpage) 1.0.0"
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return release + " " + setting.Value[:min(12, len(setting.Value))]
			}
		}
	}
	return release
}

// untilInterrupt returns a context that the first Ctrl+C cancels. A second one ends the process.
func untilInterrupt() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
