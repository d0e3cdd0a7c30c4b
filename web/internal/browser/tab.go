package browser

import (
	"context"
	"encoding/json"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/cdproto/storage"
	"github.com/chromedp/chromedp"
)

// Tab is one test's page. It starts with empty storage. Its methods end the test if they fail.
type Tab struct {
	t   testing.TB
	ctx context.Context

	origins          []string // those that the tab has opened
	hasLastingScript bool     // it would run in the pages of the next test too

	mu         sync.Mutex
	requests   []string
	pageErrors []string
	allowed    []string
}

// NewTab returns a blank tab of 1280 by 800 pixels, in the light colour scheme. Its page closes when the test ends:
// call NewTab after starting the server, so that the page closes first.
func NewTab(t testing.TB) *Tab {
	t.Helper()
	if _, isBenchmark := t.(*testing.B); isBenchmark {
		return NewCompleteTab(t)
	}
	return quickest.newTab(t)
}

// NewCompleteTab is like [NewTab], in the browser as people have it. Only that can show a PDF.
func NewCompleteTab(t testing.TB) *Tab {
	t.Helper()
	return complete.newTab(t)
}

func (c *chromium) newTab(t testing.TB) *Tab {
	t.Helper()
	tab := &Tab{t: t}
	tab.ctx = c.borrowWindow(tab)
	Call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	tab.Resize(1280, 800)
	tab.Media("", "prefers-color-scheme", "light")
	return tab
}

func (tab *Tab) record(event any) {
	tab.mu.Lock()
	defer tab.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if url := e.Request.URL; !strings.HasPrefix(url, "data:") && !strings.HasPrefix(url, "blob:") {
			tab.requests = append(tab.requests, url)
		}
	case *network.EventWebSocketCreated:
		tab.requests = append(tab.requests, e.URL)
	case *runtime.EventExceptionThrown:
		tab.pageErrors = append(tab.pageErrors, (&chromedp.ExceptionError{ExceptionDetails: e.ExceptionDetails}).Error())
	case *log.EventEntryAdded: // failed requests and breaches of the policy
		if e.Entry.Level == "error" {
			tab.pageErrors = append(tab.pageErrors, e.Entry.Text+" "+e.Entry.URL)
		}
	case *runtime.EventConsoleAPICalled:
		if e.Type == "error" || e.Type == "assert" {
			text := "console.error:"
			for _, argument := range e.Args {
				text += " " + string(argument.Value) + argument.Description
			}
			tab.pageErrors = append(tab.pageErrors, text)
		}
	}
}

func (tab *Tab) reportPageErrors() {
	tab.mu.Lock()
	defer tab.mu.Unlock()
	for _, pageError := range tab.pageErrors {
		if !slices.ContainsFunc(tab.allowed, func(part string) bool { return strings.Contains(pageError, part) }) {
			tab.t.Errorf("in the browser: %s", pageError)
		}
	}
}

// AllowErrors makes the test ignore the console errors that contain any of the texts, such as "WebSocket" while a server is down.
func (tab *Tab) AllowErrors(texts ...string) {
	tab.mu.Lock()
	defer tab.mu.Unlock()
	tab.allowed = append(tab.allowed, texts...)
}

// Requests returns the URLs that the tab has asked for, except data: and blob: URLs.
func (tab *Tab) Requests() []string {
	tab.mu.Lock()
	defer tab.mu.Unlock()
	return slices.Clone(tab.requests)
}

func try[T any](tab *Tab, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(tab.ctx, stepTimeout)
	defer cancel()
	return chromedp.Run(ctx, action)
}

// Run runs a chromedp action.
func Run[T any](tab *Tab, action chromedp.Action[T]) T {
	tab.t.Helper()
	result, err := try(tab, action)
	if err != nil {
		tab.t.Fatal(err)
	}
	return result
}

// Call sends a command of the DevTools protocol.
func Call[P, R any](tab *Tab, command cdp.Command[P, R], params P) R {
	tab.t.Helper()
	return Run(tab, func(ctx context.Context, target *chromedp.Target) (R, error) {
		return cdp.Call(ctx, target, command, params)
	})
}

// Eval returns the value of a JavaScript expression, awaiting it if it is a promise.
func Eval[T any](tab *Tab, expression string) T {
	tab.t.Helper()
	value, err := try(tab, chromedp.Evaluate[T](expression, chromedp.EvalAwaitPromise))
	if err != nil {
		tab.t.Fatalf("%.300s: %v", expression, err)
	}
	return value
}

// Do runs JavaScript for its effect.
func (tab *Tab) Do(script string) {
	tab.t.Helper()
	Eval[chromedp.Void](tab, script)
}

// DoInEachPage runs JavaScript at the start of each page that the tab loads from now on.
func (tab *Tab) DoInEachPage(script string) {
	tab.t.Helper()
	tab.hasLastingScript = true
	Call(tab, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

// Quote returns a value as a JavaScript literal.
func Quote(value any) string {
	literal, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(literal)
}

// Wait returns once a JavaScript expression, which may await, is truthy.
// Until then the expression may throw and the page may navigate.
func (tab *Tab) Wait(condition string) {
	tab.t.Helper()
	check := chromedp.Evaluate[bool]("(async () => Boolean("+condition+"))()", chromedp.EvalAwaitPromise)
	for deadline := time.Now().Add(stepTimeout); ; time.Sleep(20 * time.Millisecond) {
		met, err := try(tab, check)
		if met {
			return
		}
		if time.Now().After(deadline) {
			at, _ := try(tab, chromedp.Location())
			tab.t.Fatalf("never true at %s: %s (last error: %v)", at, condition, err)
		}
	}
}

// Open loads a URL afresh, even if only its fragment differs from the present one.
func (tab *Tab) Open(address string) {
	tab.t.Helper()
	tab.clearStorageOnFirstVisit(address)
	tab.Do("window.stale = true")
	result := Call(tab, page.Navigate, page.NavigateParams{URL: address})
	if result.ErrorText != "" {
		tab.t.Fatalf("opening %s: %s", address, result.ErrorText)
	}
	if result.LoaderID == "" {
		tab.Reload()
	}
	tab.waitForLoad()
}

// clearStorageOnFirstVisit removes what an earlier test in this window left at the address's origin.
// Two tests can have the same origin: ports are reused, and all file: URLs share their storage.
func (tab *Tab) clearStorageOnFirstVisit(address string) {
	tab.t.Helper()
	parsed, err := url.Parse(address)
	if err != nil {
		tab.t.Fatal(err)
	}
	if origin := parsed.Scheme + "://" + parsed.Host; parsed.Opaque == "" && !slices.Contains(tab.origins, origin) {
		tab.origins = append(tab.origins, origin)
		Call(tab, storage.ClearDataForOrigin, storage.ClearDataForOriginParams{Origin: origin, StorageTypes: "local_storage"})
	}
}

// Reload loads the page again.
func (tab *Tab) Reload() {
	tab.t.Helper()
	tab.Do("window.stale = true")
	Call(tab, page.Reload, page.ReloadParams{})
	tab.waitForLoad()
}

func (tab *Tab) waitForLoad() {
	tab.t.Helper()
	tab.Wait(`!window.stale && document.readyState === "complete"`)
}

// Back starts to go back in the history. Wait for what should follow.
func (tab *Tab) Back() {
	tab.t.Helper()
	tab.Do("history.back()")
}

// Resize sets the size of the viewport in CSS pixels.
func (tab *Tab) Resize(width, height int64) {
	tab.t.Helper()
	Run(tab, chromedp.EmulateViewport(width, height))
}

// Phone makes the tab a touch screen of 390 by 844 pixels.
func (tab *Tab) Phone() {
	tab.t.Helper()
	Run(tab, chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch, chromedp.EmulateScale(2)))
}

// Media emulates a medium ("" or "print") and features, given as pairs of name and value. It replaces earlier calls.
func (tab *Tab) Media(medium string, features ...string) {
	tab.t.Helper()
	params := emulation.SetEmulatedMediaParams{Media: medium}
	for pair := range slices.Chunk(features, 2) {
		params.Features = append(params.Features, &emulation.MediaFeature{Name: pair[0], Value: pair[1]})
	}
	Call(tab, emulation.SetEmulatedMedia, params)
}

// Capture returns the viewport as a PNG.
func (tab *Tab) Capture() []byte {
	tab.t.Helper()
	return Run(tab, chromedp.CaptureScreenshot())
}

// Screenshot saves the viewport as name.png, if OFFPAGE_SCREENSHOTS names a folder for it.
func (tab *Tab) Screenshot(name string) {
	tab.t.Helper()
	if folder := os.Getenv("OFFPAGE_SCREENSHOTS"); folder != "" {
		if err := os.WriteFile(filepath.Join(folder, name+".png"), tab.Capture(), 0o644); err != nil {
			tab.t.Fatal(err)
		}
	}
}
