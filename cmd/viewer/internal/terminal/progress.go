package terminal

import (
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
)

// barDelay is how long work may take before it shows a bar.
const barDelay = 400 * time.Millisecond

// Progress is a bar on standard error, drawn only on a terminal and only for long work.
type Progress struct {
	mu      sync.Mutex
	enabled bool
	start   time.Time
	done    int
	bar     *progressbar.ProgressBar
}

// NewProgress returns the bar for work that starts now.
func NewProgress() *Progress { return &Progress{enabled: stderrIsTerminal(), start: time.Now()} }

// Step counts one more of the total as done. It is safe for concurrent use.
func (p *Progress) Step(total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done++
	if !p.enabled || time.Since(p.start) < barDelay {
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

// preparation is the spinner that Preparing shows.
var preparation struct {
	sync.Mutex
	bar *progressbar.ProgressBar
}

// Spinner is a [load.Observer]. It shows nothing unless standard error is a terminal.
type Spinner struct{}

// Preparing shows a spinner with the seconds that have passed, or takes it away.
func (Spinner) Preparing(started bool) {
	preparation.Lock()
	defer preparation.Unlock()
	if preparation.bar != nil {
		_ = preparation.bar.Finish()
		preparation.bar = nil
	}
	if started && stderrIsTerminal() {
		preparation.bar = progressbar.NewOptions(-1, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionClearOnFinish(), progressbar.OptionSetRenderBlankState(true),
			progressbar.OptionSetDescription("Compiling the PDF engine, which is kept for next time"))
	}
}
