// Package desktop does what differs between Windows, macOS and Linux for a person who starts the command.
//
// browser.go starts the browser, and wildcards.go expands the patterns that a shell has left as they are.
// system_windows.go and system_unix.go have the calls that only one kind of system has.
package desktop

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// OpenBrowser shows the URL, with the first command in $BROWSER that works, or else in the system's own browser.
// The browser is detached, so Ctrl+C in the terminal does not reach it. OpenBrowser may return only when the browser ends.
func OpenBrowser(url string) error {
	for _, command := range filepath.SplitList(os.Getenv("BROWSER")) {
		if runDetached(browserArguments(command, url)) == nil {
			return nil
		}
	}
	return openWithSystem(url)
}

// browserArguments turns an entry of $BROWSER into a command line. The URL stands in place of %s, or else comes last.
func browserArguments(command, url string) []string {
	args := strings.Fields(command)
	if _, err := exec.LookPath(command); err == nil { // a path may hold spaces, as "Program Files" does
		args = []string{command}
	}
	if len(args) > 0 && !slices.ContainsFunc(args, func(arg string) bool { return strings.Contains(arg, "%s") }) {
		return append(args, url)
	}
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "%s", url)
	}
	return args
}

func runDetached(args []string) error {
	if len(args) == 0 {
		return errors.New("the command is empty")
	}
	command := exec.Command(args[0], args[1:]...)
	command.SysProcAttr = detached()
	return command.Run()
}
