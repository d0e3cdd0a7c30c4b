// Package watch notices when a loader's files are saved, added or removed.
//
// It polls the files. On Linux it also listens to the system's file events, which are quicker. Elsewhere events cost too much:
// Windows lets nobody rename a folder above one that is watched, and macOS needs a descriptor for every file.
package watch

import (
	"context"
	"path/filepath"
	"runtime"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// A reload waits until the files have been quiet for settleTime, so that it sees a save whole,
	// but no longer than maxSettleTime, so that a stream of saves cannot hold it off.
	settleTime    = 25 * time.Millisecond
	maxSettleTime = 120 * time.Millisecond

	maxPollInterval = 5 * time.Second
)

// pace says how often the files are polled. In a huge tree polls are rarer than the interval says:
// after each one comes a pause of pauseFactor times its duration, up to maxPollInterval.
type pace struct {
	interval    time.Duration
	pauseFactor time.Duration
}

var (
	// Even with events, polls are needed for network shares, and for a folder that was removed and put back.
	besideEvents  = pace{250 * time.Millisecond, 100}
	withoutEvents = pace{100 * time.Millisecond, 20}
)

// Loader is what the watcher needs of the loader in package load. Set is the result of a load.
type Loader[Set comparable] interface {
	Load() Set         // returns the same value as before if nothing has changed
	Changed() bool     // polls the files
	Touch(path string) // is told of a file event
	Folders() []string // returns the folders to watch
}

// Sets loads the files after each change, and calls changed with the set if it differs from the one before.
// last is the set that the caller already has. Sets makes one call at a time, and returns when ctx ends.
func Sets[Set comparable](ctx context.Context, loader Loader[Set], last Set, changed func(Set)) {
	Files(ctx, loader, func() {
		if set := loader.Load(); set != last {
			last = set
			changed(set)
		}
	})
}

// Files calls reload whenever the files may have changed, and returns when ctx ends.
// reload must call the loader's Load.
func Files[Set comparable](ctx context.Context, loader Loader[Set], reload func()) {
	notifier, polls := newNotifier(), withoutEvents
	var events <-chan fsnotify.Event
	var failures <-chan error
	if notifier != nil {
		defer notifier.Close()
		polls = besideEvents
		events, failures = notifier.Events, notifier.Errors
		setWatchedFolders(notifier, loader.Folders())
	}
	poll := time.NewTimer(0)
	defer poll.Stop()
	var settled, overdue <-chan time.Time // nil while nothing waits to be read
	scheduleReload := func() {
		settled = time.After(settleTime)
		if overdue == nil {
			overdue = time.After(maxSettleTime)
		}
	}
	for {
		select {
		case <-ctx.Done():
			return
		case event := <-events:
			// Indexers and backups change attributes all the time. Polling sees the changes that matter.
			if event.Op != fsnotify.Chmod {
				loader.Touch(filepath.Clean(event.Name))
				scheduleReload()
			}
			continue
		case <-failures: //nolint:errcheck // whatever the cause, events were lost, and a load makes up for them
			scheduleReload()
			continue
		case <-poll.C:
			start := time.Now()
			if overdue == nil && loader.Changed() {
				scheduleReload()
			}
			poll.Reset(min(max(polls.interval, polls.pauseFactor*time.Since(start)), maxPollInterval))
			continue
		case <-settled:
		case <-overdue:
		}
		settled, overdue = nil, nil
		reload()
		// A new folder may have been written to between the load and the start of its watch.
		if events != nil && setWatchedFolders(notifier, loader.Folders()) {
			poll.Reset(0)
		}
	}
}

// newNotifier returns nil where events are not used, or the system has no watches to spare. Polling then does it all.
func newNotifier() *fsnotify.Watcher {
	if runtime.GOOS != "linux" {
		return nil
	}
	notifier, err := fsnotify.NewBufferedWatcher(256)
	if err != nil {
		return nil
	}
	return notifier
}

// setWatchedFolders makes the notifier watch just these folders, and reports whether any is new to it.
// It asks the notifier for its list each time, because a watch ends by itself when its folder is removed.
func setWatchedFolders(notifier *fsnotify.Watcher, folders []string) (added bool) {
	unwatched := make(map[string]bool, len(folders))
	for _, folder := range folders {
		unwatched[filepath.Clean(folder)] = true
	}
	for _, folder := range notifier.WatchList() {
		if !unwatched[folder] {
			_ = notifier.Remove(folder) // it may have just been removed
		}
		delete(unwatched, folder)
	}
	for folder := range unwatched {
		// One that cannot be watched is left to polling.
		added = notifier.Add(folder) == nil || added
	}
	return added
}
