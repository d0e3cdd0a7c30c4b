package browser

import (
	"context"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/target"
	"github.com/chromedp/chromedp"
)

// idleWindows holds the contexts of the windows that no test is using. Opening a window costs Chromium several times
// as much as opening a tab, so windows are reused. Each has its own storage and keeps one blank tab open.
//
// Tests that run at the same time cannot share a window, because only its front tab gets animation frames.
var idleWindows struct {
	sync.Mutex
	list []context.Context
}

// borrowWindow returns the context of a window that the test has to itself until it ends.
func borrowWindow(t testing.TB) context.Context {
	t.Helper()
	window := takeIdleWindow()
	if window == nil {
		window, _ = chromedp.NewContext(sharedBrowser(t), chromedp.WithNewBrowserContext()) // it closes with the browser
		if err := chromedp.Do(window); err != nil {
			t.Fatalf("opening a window: %v", err)
		}
	}
	t.Cleanup(func() {
		if err := closeLeftoverTabs(window); err != nil {
			t.Logf("the window is not used again: %v", err)
			return
		}
		idleWindows.Lock()
		defer idleWindows.Unlock()
		idleWindows.list = append(idleWindows.list, window)
	})
	return window
}

func takeIdleWindow() context.Context {
	idleWindows.Lock()
	defer idleWindows.Unlock()
	if len(idleWindows.list) == 0 {
		return nil
	}
	window := idleWindows.list[0]
	idleWindows.list = idleWindows.list[1:]
	return window
}

// closeLeftoverTabs closes the tabs that a test's page opened, such as by a middle click.
func closeLeftoverTabs(window context.Context) error {
	ctx, cancel := context.WithTimeout(window, stepTimeout)
	defer cancel()
	own := chromedp.FromContext(window)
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
	return nil
}
