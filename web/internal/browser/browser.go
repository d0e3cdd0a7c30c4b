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

var shared struct {
	once sync.Once
	ctx  context.Context
	err  error
	stop func()
}

// Main runs the tests and then closes the browser, if one was started. Call it from TestMain.
func Main(m *testing.M) {
	m.Run()
	if shared.stop != nil {
		shared.stop()
	}
}

// executable returns the browser that OFFPAGE_CHROMIUM names, else the first on the PATH, else "".
// The headless shell comes first: it is Chromium without windows of its own, and takes a third less time.
func executable() string {
	if path := os.Getenv("OFFPAGE_CHROMIUM"); path != "" {
		return path
	}
	for _, name := range []string{"chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// sharedBrowser returns the context of the shared browser. Without one it skips the test, or fails it in CI.
func sharedBrowser(t testing.TB) context.Context {
	t.Helper()
	path := executable()
	if path == "" {
		const message = "no Chromium: put it on the PATH or name it in OFFPAGE_CHROMIUM"
		if os.Getenv("CI") != "" {
			t.Fatal(message)
		}
		t.Skip(message)
	}
	shared.once.Do(func() {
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
		shared.ctx, shared.err = ctx, chromedp.Do(ctx)
		shared.stop = func() {
			closeBrowser()
			release()
		}
	})
	if shared.err != nil {
		t.Fatalf("starting %s: %v", path, shared.err)
	}
	return shared.ctx
}
