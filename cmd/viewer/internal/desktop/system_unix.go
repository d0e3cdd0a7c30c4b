//go:build unix

package desktop

import (
	"runtime"
	"syscall"
)

func detached() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setsid: true} }

func openWithSystem(url string) (err error) {
	openers := []string{"xdg-open", "x-www-browser", "wslview"}
	if runtime.GOOS == "darwin" {
		openers = []string{"open"}
	}
	for _, opener := range openers {
		if err = runDetached([]string{opener, url}); err == nil {
			break
		}
	}
	return err
}

// OwnsConsole reports whether the window that shows the messages will close when the program ends. Only Windows does that.
func OwnsConsole() bool { return false }
