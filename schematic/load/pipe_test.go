//go:build linux || darwin

package load

import (
	"fmt"
	"os"
	"syscall"
	"testing"
)

func TestPipesAndDevicesDoNotHang(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"))
	must(t, syscall.Mkfifo("pipe.stp", 0o644))
	must(t, syscall.Mkfifo("other", 0o644))
	expect(t, loadPaths("."), "a.stp=A pipe.stp:warning:unreadable")
	expect(t, loadPaths("pipe.stp"), "pipe.stp:error:truncated")
	expect(t, loadPaths(os.DevNull), os.DevNull+":error:unreadable")
}

// A shell's <(command) gives such a path.
func TestAPipeWithAWriterIsRead(t *testing.T) {
	r, w, err := os.Pipe()
	must(t, err)
	defer r.Close()
	_, err = w.WriteString(drawing("A"))
	must(t, err)
	must(t, w.Close())
	path := fmt.Sprint("/dev/fd/", r.Fd())
	expect(t, loadPaths(path), path+"=A")
}
