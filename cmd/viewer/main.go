// Viewer shows, exports, checks, traces and compares sets of schematics. Run "viewer --help" for its commands.
//
// Each command has a file of its name, with its flags and what it prints. main.go lists the commands,
// input.go has the flags that they share, and exit.go turns their errors into exit statuses.
// explorer.go is for a start without a shell, on Windows.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"offpage/cmd/viewer/internal/desktop"
	"offpage/cmd/viewer/internal/export"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/prose"
	"offpage/schematic/load"
)

const description = `Offpage draws ${inputFormats} schematics and links their page connectors.

A PATH is a file, a folder or an archive; - is standard input.

Examples:

	viewer                            show the demo
	viewer plant/                     show a folder, and redraw on each save
	viewer export plant/ -o svg/      write linked SVG files
	viewer export plant/ -o set.pdf   write one linked PDF
	viewer check plant/ --strict      fail on any warning
	viewer trace plant/ --from P-101  follow a run across sheets
	viewer list plant/ --kind valves  list the valves
	viewer diff old/ new/             list what changed`

type commandLine struct {
	inputFlags
	Version kong.VersionFlag `help:"Print the version."`

	Serve  serveCommand  `cmd:"" default:"withargs" help:"Show the sheets in a browser, and redraw them on each save (the default)."`
	Export exportCommand `cmd:"" help:"Write the sheets as ${outputSummary}."`
	Info   infoCommand   `cmd:"" help:"List the files, sheets and links."`
	Check  checkCommand  `cmd:"" help:"Report every problem, with its file and line."`
	Trace  traceCommand  `cmd:"" help:"List what an element's run reaches on all sheets."`
	List   listCommand   `cmd:"" help:"List the equipment, lines, valves, wires and so on, also for Excel."`
	Note   noteCommand   `cmd:"" help:"Pin a note to a thing, in a review file."`
	Diff   diffCommand   `cmd:"" help:"List what changed between two revisions."`

	Completion completionCommand `cmd:"" help:"Print the script that completes commands and flags in a shell."`
	Licenses   licensesCommand   `cmd:"" help:"Print the licences of the software and fonts that are built in."`
}

func main() {
	args := os.Args[1:]
	if startedFromExplorer(args) {
		os.Exit(runFromExplorer(args))
	}
	os.Exit(run(args))
}

func run(args []string) int {
	if len(args) == 1 && args[0] == "--version" { // building the parser would take longer than all else
		fmt.Println(version())
		return 0
	}
	var line commandLine
	parser := kong.Must(&line,
		kong.Name("viewer"), kong.Description(description), helpVariables(),
		kong.WithHyphenPrefixedParameters(true), // for a tag, as in --from -K1
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}))
	command, err := parser.Parse(args)
	if err != nil {
		terminal.Warn("%v; see viewer --help", err)
		return statusUsage
	}
	for _, argument := range command.Selected().Positional {
		if paths, ok := argument.Target.Addr().Interface().(*[]string); ok {
			*paths = desktop.ExpandWildcards(*paths)
		}
	}
	return reportError(command.Run(&line.inputFlags))
}

// helpVariables returns what ${name} stands for in the help texts and in the tags of flags.
func helpVariables() kong.Vars {
	var inputFormats []string
	for _, f := range load.Formats() {
		inputFormats = append(inputFormats, f.Title)
	}
	outputFormats := export.FormatNames()
	return kong.Vars{
		"version":             version(),
		"inputFormats":        prose.List(inputFormats, "and"),
		"listKinds":           strings.Join(listKindNames(), ","),
		"listKindChoice":      prose.List(listKindNames(), "or"),
		"outputSummary":       export.FormatSummary(),
		"outputFormats":       strings.Join(outputFormats, ","),
		"outputFormatChoice":  strings.Join(outputFormats, "|"),
		"defaultOutputFormat": outputFormats[0],
	}
}

// releaseVersion is set by .ci/release, from Git. It is empty in any other build.
var releaseVersion string

func version() string {
	if releaseVersion != "" {
		return "viewer (Offpage) " + releaseVersion
	}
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
