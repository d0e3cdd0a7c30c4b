// Package browser drives a real Chromium in tests: one browser for the test binary, and a tab for each test that is running.
// A test fails on any console error, uncaught exception or breach of the Content-Security-Policy in its tab.
//
// browser.go starts Chromium, window.go lends windows to tests, tab.go loads pages and runs scripts in them,
// and input.go works the mouse, the keyboard and the touch screen.
package browser

import (
	"context"
	"flag"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// stepTimeout is how long any one step may take. It allows for a loaded machine under the race detector.
const stepTimeout = 60 * time.Second

// chromium is a browser that the tests share. It starts when the first of them needs it.
type chromium struct {
	names []string // of its program, the preferred one first

	once sync.Once
	ctx  context.Context
	err  error
	stop func()

	mu          sync.Mutex
	idleWindows []*window
}

var (
	complete = &chromium{names: []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"}}

	// The headless shell is Chromium without its own interface, and takes a third less time.
	quickest = &chromium{names: append([]string{"chromium-headless-shell"}, complete.names...)}
)

// Main runs the tests and then closes the browsers that were started. Call it from TestMain.
func Main(m *testing.M) {
	m.Run()
	for _, c := range []*chromium{quickest, complete} {
		if c.stop != nil {
			c.stop()
		}
	}
}

// executable returns the browser that OFFPAGE_CHROMIUM names, else the first on the PATH, else "".
func (c *chromium) executable() string {
	if path := os.Getenv("OFFPAGE_CHROMIUM"); path != "" {
		return path
	}
	for _, name := range c.names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// start returns the browser's context. Without one it skips the test, or fails it in CI.
func (c *chromium) start(t testing.TB) context.Context {
	t.Helper()
	path := c.executable()
	if path == "" {
		const message = "no Chromium: put it on the PATH or name it in OFFPAGE_CHROMIUM"
		if os.Getenv("CI") != "" {
			t.Fatal(message)
		}
		t.Skip(message)
	}
	c.once.Do(func() {
		options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]),
			chromedp.ExecPath(path),
			chromedp.WSURLReadTimeout(stepTimeout),
			chromedp.Flag("no-sandbox", os.Geteuid() == 0),
			chromedp.Flag("disable-component-update", true),
			chromedp.Flag("no-proxy-server", true),
			// Chromium draws parts of its own windows as web pages, starts renderers in advance, and keeps the page that
			// is left while it sets up another for the next. Tests need none of that.
			// This replaces chromedp's list, which has only the first two.
			chromedp.Flag("disable-features", "Translate,BlinkGenPropertyTrees,WebUIOmniboxPopup,WebUIOmniboxAimPopup,"+
				"PreloadTopChromeWebUI,SpareRendererForSitePerProcess,BackForwardCache,RenderDocument,ProactivelySwapBrowsingInstance"),
			// No name resolves, so neither the browser nor a page can reach past this machine.
			chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		)
		// Tests are quicker if the tabs of a window share one process, and if no graphics card is emulated.
		// Benchmarks do without this, so that they measure the browser as people run it.
		if benchmarks := flag.Lookup("test.bench").Value.String(); benchmarks == "" {
			options = append(options,
				chromedp.Flag("renderer-process-limit", "1"),
				chromedp.Flag("disable-site-isolation-trials", true),
				chromedp.Flag("disable-gpu", true),
				chromedp.Flag("disable-software-rasterizer", true),
			)
		}
		allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
		ctx, closeBrowser := chromedp.NewContext(allocator, chromedp.WithErrorf(func(string, ...any) {}))
		c.ctx, c.err = ctx, chromedp.Do(ctx)
		c.stop = func() {
			closeBrowser()
			release()
		}
	})
	if c.err != nil {
		t.Fatalf("starting %s: %v", path, c.err)
	}
	return c.ctx
}
