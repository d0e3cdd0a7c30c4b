package web

import (
	"context"
	"path/filepath"
	"time"

	"github.com/fsnotify/fsnotify"

	"offpage/schematic"
	"offpage/schematic/load"
)

const (
	// A reload waits until the files have been quiet for settleTime, so that it sees a save whole,
	// but no longer than maxSettleTime, so that a stream of saves cannot hold it off.
	settleTime    = 25 * time.Millisecond
	maxSettleTime = 120 * time.Millisecond

	// Polling finds what gives no event: network shares, and a folder that was put back.
	// In a huge tree it slows down, to take no more than one part in pollShare of the time.
	pollInterval    = 250 * time.Millisecond
	maxPollInterval = 5 * time.Second
	pollShare       = 100
)

// Watch calls changed whenever the loader's files give another set than the last, one call at a time,
// until ctx ends; then it returns nil. At first, last is the set that the caller had from Load.
func Watch(ctx context.Context, loader *load.Loader, last *schematic.Set, changed func(*schematic.Set)) error {
	watch(ctx, loader, func() {
		if set := loader.Load(); set != last {
			last = set
			changed(set)
		}
	})
	return nil
}

// watch calls reload, which must call the loader's Load, whenever the files may have changed.
func watch(ctx context.Context, loader *load.Loader, reload func()) {
	// If the system has no watches to spare, polling does it all.
	notifier, err := fsnotify.NewBufferedWatcher(256)
	var events <-chan fsnotify.Event
	var failures <-chan error
	if err == nil {
		defer notifier.Close()
		events, failures = notifier.Events, notifier.Errors
		follow(notifier, loader.Folders())
	}
	poll := time.NewTimer(0)
	defer poll.Stop()
	var settled, overdue <-chan time.Time // nil while nothing waits to be read
	schedule := func() {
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
				schedule()
			}
			continue
		case <-failures: //nolint:errcheck // whatever the cause, events were lost, and a load makes up for them
			schedule()
			continue
		case <-poll.C:
			start := time.Now()
			if overdue == nil && loader.Changed() {
				schedule()
			}
			poll.Reset(min(max(pollInterval, pollShare*time.Since(start)), maxPollInterval))
			continue
		case <-settled:
		case <-overdue:
		}
		settled, overdue = nil, nil
		reload()
		// A new folder may have been written to between the load and the start of its watch.
		if events != nil && follow(notifier, loader.Folders()) {
			poll.Reset(0)
		}
	}
}

// follow makes the notifier watch just these folders, and reports whether any is new to it.
// It asks the notifier what it has, because a watch ends by itself when its folder goes.
func follow(notifier *fsnotify.Watcher, folders []string) (added bool) {
	unwatched := make(map[string]bool, len(folders))
	for _, folder := range folders {
		unwatched[filepath.Clean(folder)] = true
	}
	for _, folder := range notifier.WatchList() {
		if !unwatched[folder] {
			_ = notifier.Remove(folder) // it may have just gone
		}
		delete(unwatched, folder)
	}
	for folder := range unwatched {
		// One that cannot be watched is left to polling.
		added = notifier.Add(folder) == nil || added
	}
	return added
}
