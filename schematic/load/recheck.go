package load

import (
	"errors"
	"hash/maphash"
	"io"
	"io/fs"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"offpage/internal/codes"
)

// A file's size and time do not always show that it must be read again. A lock ends, or the owner is corrected,
// without a trace in either. And a share may keep times to two seconds, so that two saves look like one.
const (
	// recheckInterval is the least time between two readings of one file.
	recheckInterval = 2 * time.Second
	// recheckRate is how many bytes are read in a second, on average. The files of a larger set take turns.
	recheckRate = 4 << 20
	// minRecheckCost is how many bytes a small file counts as, since to open it takes time too.
	minRecheckCost = 64 << 10
)

// readState says how the reading of one source went. It is safe for concurrent use.
type readState struct {
	source *source

	failure  atomic.Pointer[fs.PathError] // the file system's error, if it gave one
	checksum atomic.Uint64                // of the bytes that were read; 0 if the source is not rechecked
	outdated atomic.Bool

	// Once the Load has ended, the rechecker's lock guards these.
	readAt    time.Time
	justSaved bool // so a second save within the same tick of the share's clock is likely
}

// noteError records an error, which may be nil, if it is the file system's and not the content's.
func (s *readState) noteError(err error) {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		s.failure.Store(failure)
	}
}

func (s *readState) wasLocked() bool {
	failure := s.failure.Load()
	return failure != nil && isLocked(failure)
}

// isOutdated reports whether a recheck has found other bytes, or a file that could not be read now can.
func (s *readState) isOutdated() bool {
	if failure := s.failure.Load(); failure != nil && s.source.info != nil && !s.outdated.Load() {
		var err error
		if failure.Op == "read" {
			_, err = checksumOf(s.source.open)
		} else {
			_, err = readHead(s.source.open, 1)
		}
		if err == nil {
			s.outdated.Store(true)
		}
	}
	return s.outdated.Load()
}

// startRechecks has the input rechecked from now on, if it is on disk and holds a drawing or may come to.
func (in *input) startRechecks(justSaved bool, maxBytes int64) {
	in.state.readAt, in.state.justSaved = time.Now(), justSaved
	isUnfinished := in.firstIgnored != nil && in.firstIgnored.Code == codes.Truncated && mayHoldDrawing(in.source.path)
	switch {
	case in.source.info == nil, in.source.info.Size() > maxBytes, len(in.files) == 0 && len(in.problems) == 0 && !isUnfinished:
	case len(in.files) == 1 && in.files[0].depth == 0: // it is about to be read whole, which gives its checksum
	default:
		checksum, err := checksumOf(in.source.open)
		in.state.checksum.Store(checksum)
		in.state.noteError(err)
	}
}

// checksumOf returns 0 with an error.
func checksumOf(open opener) (checksum uint64, err error) {
	defer func() {
		if recover() != nil { // inspectSource has reported the same panic
			err = fs.ErrInvalid
		}
	}()
	f, err := open()
	if err != nil {
		return 0, err
	}
	defer f.Close()
	var hash maphash.Hash
	hash.SetSeed(checksumSeed)
	if _, err := io.Copy(&hash, f); err != nil {
		return 0, err
	}
	return hash.Sum64(), nil
}

// rechecker reads files again to see whether their bytes have changed, and keeps that within recheckRate.
type rechecker struct {
	mu        sync.Mutex // is held during a recheck
	restUntil time.Time
}

// start begins a recheck unless one is still running. It does not wait, since a share may be slow.
func (r *rechecker) start(states []*readState) {
	if r.mu.TryLock() {
		go func() {
			defer r.mu.Unlock()
			r.recheck(states, time.Now())
		}()
	}
}

// recheck reads the files whose turn it is, and marks those that are outdated. Those that have waited longest go first.
// A file that was just saved need not wait for its turn.
func (r *rechecker) recheck(states []*readState, now time.Time) {
	due := slices.DeleteFunc(slices.Clone(states), func(s *readState) bool {
		return s.checksum.Load() == 0 || now.Sub(s.readAt) < recheckInterval
	})
	slices.SortStableFunc(due, func(a, b *readState) int { return a.readAt.Compare(b.readAt) })
	if r.restUntil.Before(now) {
		r.restUntil = now
	}
	for _, s := range due {
		if !s.justSaved {
			if r.restUntil.Sub(now) >= time.Second {
				continue
			}
			r.restUntil = r.restUntil.Add(time.Duration(max(s.source.info.Size(), minRecheckCost)) * (time.Second / recheckRate))
		}
		s.readAt, s.justSaved = now, false
		// If it cannot be read now, what is shown is still the best there is. Its turn comes again.
		if checksum, err := checksumOf(s.source.open); err == nil && checksum != s.checksum.Load() {
			s.outdated.Store(true)
		}
	}
}
