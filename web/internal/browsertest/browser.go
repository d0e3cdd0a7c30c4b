// Package browsertest drives a real Chromium in tests: one browser for the test binary, a tab for each test.
// A test fails on any console error, uncaught exception or breach of the Content-Security-Policy in its tab.
package browsertest

import (
	"context"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// patience is how long any one step may take. It allows for a loaded machine under the race detector.
const patience = 60 * time.Second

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
func executable() string {
	if path := os.Getenv("OFFPAGE_CHROMIUM"); path != "" {
		return path
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// browser returns the context of the shared browser. Without one it skips the test, or fails it in CI.
func browser(t testing.TB) context.Context {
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
			chromedp.WSURLReadTimeout(patience),
			chromedp.Flag("no-sandbox", os.Geteuid() == 0),
			chromedp.Flag("disable-component-update", true),
			chromedp.Flag("no-proxy-server", true),
			// No name resolves, so neither the browser nor a page can reach past this machine.
			chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"),
		)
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
