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
	"slices"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"offpage/cmd/viewer/internal/desktop"
	"offpage/cmd/viewer/internal/export"
	"offpage/cmd/viewer/internal/terminal"
	"offpage/internal/prose"
	"offpage/schematic/load"
)

const description = `Offpage draws %s schematics and links their page connectors.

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

// commandLine has the flags of all commands.
type commandLine struct {
	inputFlags
	Version kong.VersionFlag `help:"Print the version."`
}

// commands returns the options that add the commands to the parser. To read the flags of them all would take longer than
// the start of Go itself, so a command that the arguments cannot select has only its name and its line of help.
func commands(args []string) []kong.Option {
	add := func(name string, command any, help string, tags ...string) kong.Option {
		if !slices.Contains(args, name) && !slices.Contains(args, "completion") {
			command = &struct{}{}
		}
		return kong.DynamicCommand(name, help, "", command, tags...)
	}
	// set says what ${name} stands for in the tags of a command's flags.
	set := func(name, value string) string { return fmt.Sprintf("set:%q", name+"="+value) }
	formats, kinds := export.FormatNames(), listKindNames()
	return []kong.Option{
		kong.DynamicCommand("serve", "Show the sheets in a browser, and redraw them on each save (the default).", "", &serveCommand{}, `default:"withargs"`),
		add("export", &exportCommand{}, "Write the sheets as "+export.FormatSummary()+".",
			set("outputFormats", strings.Join(formats, ",")), set("outputFormatChoice", strings.Join(formats, "|")), set("defaultOutputFormat", formats[0])),
		add("info", &infoCommand{}, "List the files, sheets and links."),
		add("check", &checkCommand{}, "Report every problem, with its file and line."),
		add("trace", &traceCommand{}, "List what an element's run reaches on all sheets."),
		add("list", &listCommand{}, "List the equipment, lines, valves, wires and so on, also for Excel.",
			set("listKinds", strings.Join(kinds, ",")), set("listKindChoice", prose.List(kinds, "or"))),
		add("note", &noteCommand{}, "Pin a note to a thing, in a review file."),
		add("diff", &diffCommand{}, "List what changed between two revisions."),
		add("completion", &completionCommand{}, "Print the script that completes commands and flags in a shell."),
		add("licenses", &licensesCommand{}, "Print the licences of the software and fonts that are built in."),
	}
}

func main() {
	args := os.Args[1:]
	if startedFromExplorer(args) {
		os.Exit(runFromExplorer(args))
	}
	os.Exit(run(args))
}

func run(args []string) int {
	var line commandLine
	parser := kong.Must(&line, append(commands(args),
		kong.Name("viewer"), kong.Description(fmt.Sprintf(description, inputFormats())), kong.Vars{"version": version()},
		kong.WithHyphenPrefixedParameters(true), // for a tag, as in --from -K1
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, WrapUpperBound: 100}))...)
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

func inputFormats() string {
	var titles []string
	for _, f := range load.Formats() {
		titles = append(titles, f.Title)
	}
	return prose.List(titles, "and")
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
