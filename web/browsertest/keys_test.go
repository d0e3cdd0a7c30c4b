package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"

	"offpage/web/internal/browser"
)

func TestKeysTypedWithOptionWork(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	isTaken := func(event string) bool {
		return browser.Eval[bool](v.Tab, `!document.dispatchEvent(new KeyboardEvent("keydown", {cancelable: true, `+event+`}))`)
	}
	for _, event := range []string{
		`key: "d", code: "KeyD", altKey: true`, `key: "ArrowLeft", altKey: true`, `key: "0", altKey: true`,
		`key: "∂", code: "KeyD", altKey: true`, `key: "ƒ", code: "KeyF", altKey: true, modifierAltGraph: true`,
	} {
		if isTaken(event) {
			t.Errorf("the viewer took {%s} from the browser", event)
		}
	}
	isTaken(`key: "]", code: "Digit6", altKey: true`) // a German Mac
	v.waitSheet("pid-8-1")
	isTaken(`key: "[", code: "Digit8", altKey: true, ctrlKey: true`) // AltGr on Windows
	v.waitSheet("pid-7-1")
}

func TestDrawnTextCanBeCopied(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	// Tests share the clipboard, so this one records what is written to it.
	v.Do(`navigator.clipboard.writeText = async (text) => { window.copied = text; }`)
	v.ClickAt(v.screenPoint(157, 150))
	v.waitMarks("selection", "v-1")
	v.Type("c", chromedp.ModifierCtrl)
	v.Wait(`window.copied === "V-1"`)

	v.ClickAt(v.screenPoint(44, 269))
	v.waitText("#panel_body h2", "Café")
	v.Type("c", chromedp.ModifierCtrl)
	v.Wait(`window.copied === "Café ＡＢＣ ポンプ室 <b>&"`)

	// Over plain HTTP from another machine there is no navigator.clipboard.
	v.Do(`Object.defineProperty(navigator, "clipboard", {value: undefined});
		addEventListener("copy", (event) => { window.copied = "event " + event.clipboardData.getData("text/plain"); })`)
	v.press("Copy the text")
	v.Wait(`window.copied === "event Café ＡＢＣ ポンプ室 <b>&"`)
}
