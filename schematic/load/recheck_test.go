package load

import (
	"fmt"
	"io/fs"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
	"testing/synctest"
	"time"
)

// share is a file system whose files keep their time when they are saved, and can be made to refuse a reader.
type share struct {
	fstest.MapFS
	refuse func(opens int) error // is asked each time that a file is opened
	opens  int
}

func newShare(files ...string) *share {
	s := &share{MapFS: fstest.MapFS{}}
	for i := 0; i < len(files); i += 2 {
		s.save(files[i], files[i+1])
	}
	return s
}

func (s *share) save(name, text string) { s.MapFS[name] = &fstest.MapFile{Data: []byte(text)} }

func (s *share) Open(name string) (fs.File, error) {
	if s.refuse != nil {
		s.opens++
		if err := s.refuse(s.opens); err != nil {
			return nil, &fs.PathError{Op: "open", Path: name, Err: err}
		}
	}
	return s.MapFS.Open(name)
}

// padded gives two packed drawings the same size.
func padded(text string) string { return text + strings.Repeat("\x00", 600-len(text)) }

var packings = map[string]func(title string) string{
	"a.stp":  drawing,
	"a.stpZ": func(title string) string { return padded(gzipped(drawing(title))) },
	"a.zip":  func(title string) string { return padded(zipped("a.stp", drawing(title))) },
}

// A file is opened several times as it is loaded, and a lock may begin and end at any of them.
func TestALockedFileIsTriedAgain(t *testing.T) {
	locked := syscall.EAGAIN
	if runtime.GOOS == "windows" {
		locked = 32
	}
	for name, pack := range packings {
		for cause, says := range map[error]string{locked: "another program has locked it", fs.ErrPermission: "permission"} {
			for lockedAt := 1; lockedAt <= 4; lockedAt++ {
				files := newShare(name, pack("Old"))
				l := NewFS(files, Options{})
				l.Load()
				files.save(name, pack("New"))
				l.Touch(name)
				files.refuse = func(opens int) error {
					if opens == lockedAt {
						return cause
					}
					return nil
				}
				set := l.Load()
				files.refuse = nil
				if l.Changed() {
					set = l.Load()
				}
				if len(set.Diagnostics) > 0 || set.Sheets[0].Title != "New" {
					t.Errorf("%s, %v at open %d: %s", name, cause, lockedAt, summary(set))
				}
			}

			files := newShare(name, pack("A"))
			files.refuse = func(int) error { return cause }
			l := NewFS(files, Options{})
			first := l.Load()
			equal(t, strings.Contains(fmt.Sprint(first.Diagnostics), says), true)
			equal(t, !l.Changed() && l.Load() == first, true)
			files.refuse = nil
			equal(t, len(l.Load().Sheets), 1)
		}
	}
}

// pollFor calls Changed as a watcher does, and reports whether it was true within the time.
func pollFor(l *Loader, limit time.Duration) bool {
	defer synctest.Wait()
	for start := time.Now(); time.Since(start) < limit; time.Sleep(250 * time.Millisecond) {
		if l.Changed() {
			return true
		}
	}
	return false
}

func TestASaveWithTheSameSizeAndTimeIsSeen(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for name, pack := range packings {
			// A copy to a share may first set the size and time, and then fill in the bytes.
			files := newShare(name, strings.Repeat("\x00", len(pack("A"))))
			l := NewFS(files, Options{})
			l.Load()
			for _, title := range []string{"A", "B"} {
				equal(t, pollFor(l, 10*time.Second), false)
				files.save(name, pack(title))
				if !pollFor(l, 3*time.Second) || l.Load().Sheets[0].Title != title {
					t.Errorf("%s: save %s was not seen", name, title)
				}
			}
		}
	})
}

func TestTheFilesOfALargeSetTakeTurns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const count, perSecond = 640, recheckRate / minRecheckCost
		files := newShare()
		for i := range count {
			files.save(fmt.Sprintf("%03d.stp", i), drawing("A"))
		}
		l := NewFS(files, Options{})
		l.Load()
		files.refuse = func(int) error { return nil }
		equal(t, pollFor(l, 5*time.Second), false)
		if files.opens == 0 || files.opens > 5*perSecond {
			t.Errorf("%d files were read in five seconds", files.opens)
		}
		files.refuse = nil
		files.save("639.stp", drawing("B"))
		equal(t, pollFor(l, count/perSecond*time.Second) && summaryHas(l.Load(), "639.stp=B"), true)
		files.save("639.stp", drawing("C"))
		equal(t, pollFor(l, 3*time.Second) && summaryHas(l.Load(), "639.stp=C"), true)
	})
}
