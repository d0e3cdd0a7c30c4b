package server

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"
	"sync"
	"time"

	"github.com/labstack/echo/v4"

	"offpage/review"
	"offpage/web/internal/resource"
)

const (
	reviewPollInterval = 250 * time.Millisecond

	// coarsestFileTime is how much a file's time may be rounded. Until it is older than that, the same time and size do not
	// prove the same content.
	coarsestFileTime = 2 * time.Second
)

// reviewFile follows the file of Config.Review. The file is the only store: whatever it holds is the review.
type reviewFile struct {
	mu    sync.Mutex
	seen  fs.FileInfo // of the file when it was last read; nil if it must be read again
	state reviewState
}

// reviewState is a review as the server shows it.
type reviewState struct {
	review   review.Review // the last one that could be read
	problem  string        // why the file cannot be read now
	revision string        // changes with either
}

// currentReview reads the file if it may have changed, and then tells the open tabs. Without a file the state is empty.
func (s *Server) currentReview() reviewState {
	if s.config.Review == "" {
		return reviewState{}
	}
	f := &s.review
	f.mu.Lock()
	defer f.mu.Unlock()
	info, _ := os.Stat(s.config.Review)
	if os.SameFile(info, f.seen) && info.Size() == f.seen.Size() && info.ModTime().Equal(f.seen.ModTime()) {
		return f.state
	}
	read, err := review.ReadFile(s.config.Review)
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		f.state = reviewState{review: read}
	} else {
		f.state.problem = err.Error()
	}
	if f.seen = nil; err == nil && info != nil && time.Since(info.ModTime()).Abs() > coarsestFileTime {
		f.seen = info
	}
	f.state.revision = resource.New(append(f.state.review.Bytes(), f.state.problem...)).Hash
	s.hub.publishReview(f.state.revision)
	return f.state
}

// WatchReview notices when another program changes the review file. It returns when ctx ends.
func (s *Server) WatchReview(ctx context.Context) {
	for s.config.Review != "" {
		start := time.Now()
		s.currentReview()
		select {
		case <-ctx.Done():
			return
		case <-time.After(reviewPollInterval + 10*time.Since(start)):
		}
	}
}

// wholeReview returns the review for a download, which must not lack notes without saying so.
func (s *Server) wholeReview() (review.Review, error) {
	state := s.currentReview()
	if state.problem != "" {
		return review.Review{}, httpError(http.StatusConflict, "The download would lack the notes. %s", state.problem)
	}
	return state.review, nil
}

func (h *handler) allowsNotes(c echo.Context) bool {
	return h.config.AllowNotes || h.guard.allowsUploads(c.Request())
}

var errNoReview = httpError(http.StatusNotFound, "This server has no review file. Start it with --review FILE.")

func (h *handler) getReview(c echo.Context) error {
	if h.config.Review == "" {
		return errNoReview
	}
	return h.sendReview(c, nil)
}

func (h *handler) addToReview(c echo.Context) error {
	if h.config.Review == "" {
		return errNoReview
	}
	if !h.allowsNotes(c) {
		return httpError(http.StatusForbidden, "This server only shows notes, since others can reach it. Start it with --allow-notes to let them write.")
	}
	body, err := io.ReadAll(requestBody(c, review.MaxBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return httpError(http.StatusRequestEntityTooLarge, "A review file holds at most %d MiB.", review.MaxBytes>>20)
	} else if err != nil {
		return httpError(http.StatusBadRequest, "The review did not arrive whole: %v.", err)
	}
	more, err := review.Parse("the review", body)
	if err != nil {
		return httpError(http.StatusBadRequest, "%v.", err)
	}
	added, err := review.AddToFile(h.config.Review, more)
	if _, isBroken := errors.AsType[*review.FormatError](err); isBroken {
		return httpError(http.StatusConflict, "%v.", err)
	} else if errors.Is(err, review.ErrFull) {
		return httpError(http.StatusRequestEntityTooLarge, "%v.", err)
	} else if err != nil {
		return httpError(http.StatusInternalServerError, "%v.", err)
	}
	return h.sendReview(c, &added)
}

func (h *handler) sendReview(c echo.Context, added *int) error {
	state := h.currentReview()
	c.Response().Header().Set("Cache-Control", "no-store")
	return c.JSON(http.StatusOK, struct {
		Revision string            `json:"revision"`
		Writable bool              `json:"writable"`
		Problem  string            `json:"problem,omitempty"`
		Entries  []json.RawMessage `json:"entries"`
		Added    *int              `json:"added,omitempty"`
	}{state.revision, state.problem == "" && h.allowsNotes(c), state.problem, state.review.Entries(), added})
}
