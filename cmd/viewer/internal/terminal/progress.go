package terminal

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

// patience is how long work may take before it shows a bar.
const patience = 400 * time.Millisecond

// Progress is a bar on standard error, drawn only on a terminal and only for long work.
type Progress struct {
	mu      sync.Mutex
	watched bool
	start   time.Time
	done    int
	bar     *progressbar.ProgressBar
}

// NewProgress starts the clock.
func NewProgress() *Progress { return &Progress{watched: watched(), start: time.Now()} }

// Step counts one more of the total as done. It is safe for concurrent use.
func (p *Progress) Step(total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	if !p.watched || time.Since(p.start) < patience {
		return
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("sheets"),
			progressbar.OptionShowCount(), progressbar.OptionThrottle(50*time.Millisecond), progressbar.OptionSetPredictTime(false))
	}
	_ = p.bar.Set(p.done)
}

// Clear takes the bar off the screen.
func (p *Progress) Clear() {
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
