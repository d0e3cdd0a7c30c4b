package load

import (
	"os"
	"os/signal"
	"syscall"
	"testing"
)

// lease takes a write lease on a file, as Samba does for a program on another machine. It returns a function that ends it.
func lease(t *testing.T, name string) (release func()) {
	t.Helper()
	f, err := os.OpenFile(name, os.O_RDWR, 0)
	must(t, err)
	t.Cleanup(func() { f.Close() })
	if _, _, errno := syscall.Syscall(syscall.SYS_FCNTL, f.Fd(), syscall.F_SETLEASE, syscall.F_WRLCK); errno != 0 {
		t.Skip("this file system gives no leases:", errno)
	}
	return func() { f.Close() }
}

func TestALeaseDoesNotKeepTheOldDrawing(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"))
	l := New([]string{"."}, Options{})
	l.Load()
	writeFiles(t, "a.stp", drawing("New"))
	release := lease(t, "a.stp")
	expect(t, l.Load(), "a.stp=A a.stp:error:unreadable a.stp:note:last-good")
	equal(t, l.Changed(), false)
	release()
	equal(t, l.Changed(), true)
	expect(t, l.Load(), "a.stp=New")
}

func TestASingleLoadWaitsForALeaseToBeGivenUp(t *testing.T) {
	inNewFolder(t, "a.stp", drawing("A"))
	asked := make(chan os.Signal, 1)
	signal.Notify(asked, syscall.SIGIO)
	defer signal.Stop(asked)
	release := lease(t, "a.stp")
	go func() {
		<-asked
		release()
	}()
	expect(t, loadPaths("a.stp"), "a.stp=A")
}
