package browser

import (
	"context"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
)

// window is a browser window with one tab and storage of its own. Opening either costs Chromium more than most tests do,
// so each test hands its window on to the next.
//
// Tests that run at the same time cannot share a window, because only its front tab gets animation frames.
type window struct {
	ctx   context.Context
	close func()
	user  atomic.Pointer[Tab] // nil between tests
}

// borrowWindow returns the context of a blank tab that the test has to itself until it ends.
func (c *chromium) borrowWindow(tab *Tab) context.Context {
	t := tab.t
	t.Helper()
	browser := c.start(t)
	w := c.takeIdleWindow()
	if w == nil {
		w = &window{}
		w.ctx, w.close = chromedp.NewContext(browser, chromedp.WithNewBrowserContext(), chromedp.WithListener(w.record))
		if err := chromedp.Do(w.ctx); err != nil {
			t.Fatalf("opening a window: %v", err)
		}
	}
	w.user.Store(tab)
	t.Cleanup(func() {
		w.user.Store(nil)
		tab.reportPageErrors()
		// A failed test may have left a mouse button down, and a benchmark must start with empty caches.
		if _, isBenchmark := t.(*testing.B); isBenchmark || t.Failed() || tab.hasLastingScript || w.reset() != nil {
			w.close()
			return
		}
		c.mu.Lock()
		defer c.mu.Unlock()
		c.idleWindows = append(c.idleWindows, w)
	})
	return w.ctx
}

func (c *chromium) takeIdleWindow() *window {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.idleWindows) == 0 {
		return nil
	}
	w := c.idleWindows[0]
	c.idleWindows = c.idleWindows[1:]
	return w
}

func (w *window) record(event any) {
	if tab := w.user.Load(); tab != nil {
		tab.record(event)
	}
}

// reset leaves a blank page with no history, and closes the tabs that a test's page opened, such as by a middle click.
func (w *window) reset() error {
	ctx, cancel := context.WithTimeout(w.ctx, stepTimeout)
	defer cancel()
	own := chromedp.FromContext(w.ctx)
	all, err := cdp.Call(ctx, own.Browser, target.GetTargets, target.GetTargetsParams{})
	if err != nil {
		return err
	}
	for _, tab := range all.TargetInfos {
		if tab.Type == "page" && tab.BrowserContextID == own.BrowserContextID && tab.TargetID != own.Target.TargetID {
			// This fails if the tab has closed meanwhile, which is as good.
			_, _ = cdp.Call(ctx, own.Browser, target.CloseTarget, target.CloseTargetParams{TargetID: tab.TargetID})
		}
	}
	if err := chromedp.Do(ctx, chromedp.Navigate("about:blank")); err != nil {
		return err
	}
	_, err = cdp.Call(ctx, own.Target, page.ResetNavigationHistory, cdp.Empty{})
	return err
}
