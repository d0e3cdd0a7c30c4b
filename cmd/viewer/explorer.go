package main

import (
	"bufio"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/term"

	"offpage/cmd/viewer/internal/desktop"
	"offpage/cmd/viewer/internal/terminal"
)

// startedFromExplorer reports whether the program was double-clicked on Windows, or had files dropped on it. It then has
// a window of its own, and no arguments but absolute paths. A scheduled task has such a window too, but names a command.
func startedFromExplorer(args []string) bool {
	isRelative := func(arg string) bool { return !filepath.IsAbs(arg) }
	return !slices.ContainsFunc(args, isRelative) && desktop.OwnsConsole() && term.IsTerminal(int(os.Stdin.Fd()))
}

// runFromExplorer runs the command, and after a failure keeps its window open until the error has been read.
func runFromExplorer(args []string) (status int) {
	_ = os.Chdir(os.TempDir()) // Windows lets nobody rename a program's working folder, which is that of the drawings
	if status = run(args); status != 0 {
		terminal.Status("Press Enter to close this window.")
		bufio.NewScanner(os.Stdin).Scan()
	}
	return status
}
