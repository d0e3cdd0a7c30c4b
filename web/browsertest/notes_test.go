package browsertest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// writeNote types into the form for a new note or a reply, and sends it.
func (v *viewer) writeNote(text string) {
	v.t.Helper()
	v.waitFocus(".note-form textarea")
	v.Type(text)
	v.Click(".note-form .primary")
	v.waitText(".note-message:last-child", text)
}

// noteOn adds a note to what is at a point of the sheet.
func (v *viewer) noteOn(x, y float64, text string) {
	v.t.Helper()
	v.Type("a")
	v.waitFor(".notice.placing")
	v.ClickAt(v.screenPoint(x, y))
	v.writeNote(text)
}

// cloud adds a note around a part of the sheet.
func (v *viewer) cloud(left, top, right, bottom float64, text string) {
	v.t.Helper()
	v.Type("a")
	v.waitFor(".notice.placing")
	v.Drag(v.screenPoint(left, top), v.screenPoint(right, bottom))
	v.writeNote(text)
}

func (v *viewer) waitPins(badges string) {
	v.t.Helper()
	v.Wait(`[...document.querySelectorAll(".note-pin")].map((pin) => pin.textContent).sort().join(" ") === ` + quote(badges))
}

func (v *viewer) waitNote(number int, texts ...string) {
	v.t.Helper()
	v.waitText(fmt.Sprintf(`[data-note="%d"]`, number), texts...)
}

// dropReview drops a file that has the content.
func (v *viewer) dropReview(content string) {
	v.t.Helper()
	v.drop(filepath.Join(webtest.TempFolder(v.t, "theirs.json", content), "theirs.json"))
}

// reviewOf returns a review file, with its first entry on line 2.
func reviewOf(entries ...string) string {
	return `{"format": "offpage-review", "version": 1, "entries": [` + "\n" + strings.Join(entries, ",\n") + "\n]}"
}

// colleaguesNote is dated in the future, as by a clock that is wrong.
const colleaguesNote = `{"id":"b1","type":"note","author":"Reviewer B","date":"2099-01-01T00:00:00Z","text":"Which tank?","on":{"sheet":"pid-7-1","id":"tk-1","name":"TK-1"}}`

func TestNotesAreWrittenAnsweredAndFound(t *testing.T) {
	t.Parallel()
	servedAndOffline(t, plantFiles(), func(v *viewer, open func(sheet, rest string)) {
		open("pid-7-1", "#v-1")
		v.press("Notes")
		v.waitText(".notes", "No notes", "in this browser only")
		v.press("Add a note")
		v.waitFocus(".note-form textarea")
		v.Click(".note-form input")
		v.Type("Reviewer A")
		v.Click(".note-form textarea")
		v.writeNote(awkwardName)
		v.waitText(".notes", "Note 1", "V-1", "Reviewer A")
		v.waitMarks("note", "v-1")

		v.Type("0")
		before := v.settledView()
		v.cloud(240, 140, 340, 230, "Reroute this")
		v.waitFor(".note-pins path")
		v.waitView(before)
		v.Click(".note-form textarea")
		v.Type("Done in B")
		v.Wait(`!dispatchEvent(new Event("beforeunload", {cancelable: true}))`) // leaving would lose the reply
		v.press("Close note")
		v.waitText(".notes", "Done in B", "Closed · Reviewer A")

		// By keyboard alone, on another sheet.
		v.Type("]")
		v.waitSheet("pid-8-1")
		for _, keys := range []string{"ae" + kb.Enter, "a" + kb.Enter} {
			v.Type(keys)
			v.waitFocus(".note-form textarea")
			v.Type("Typed")
			v.Type(kb.Enter, chromedp.ModifierCtrl)
			v.waitFocus("#sheet_view")
		}
		v.waitPins("3 4")
		v.waitFor(".note-pins path")

		open("pid-7-1", "")
		v.waitPins("1")
		v.press("Notes")
		v.waitPins("1 2")
		v.waitNote(1, awkwardName, "V-1 · PID-7")
		v.Screenshot("notes-list")
		v.Click(".notes-head input")
		v.Type("done closed")
		v.waitHidden(`[data-note]:not([data-note="2"])`)
		v.Click(`[data-note="2"]`)
		v.press("Reopen")
		v.waitHidden(".note-closed")
		v.Wait(`document.querySelector(".note-form input").value === "Reviewer A"`)
		v.Do("window.confirm = () => true")
		v.press("Remove the reply")
		v.press("Remove the note")
		v.waitPins("1")

		open("pid-7-1", "")
		v.Click(".note-pin")
		v.waitText(".notes", "Note 1")
		v.Type("j")
		v.waitSheet("pid-8-1")
		v.waitText(".notes", "Note 3")

		v.Type("/")
		v.waitFocus("[role=combobox]")
		v.Type("reviewer typed")
		v.waitText("dialog[open]", "2 results")
		v.Type(kb.ArrowDown + kb.Enter)
		v.waitHidden("dialog[open]")
		v.waitText(".notes", "Note 4")
	})
}

func TestNotesFollowTheirThings(t *testing.T) {
	t.Parallel()
	v := viewPumpStation(t)
	v.visit("/sheets/pid-9-1")
	v.settledView()
	v.noteOn(104, 83, "On the drain")
	v.noteOn(186, 147, "On the discharge")
	v.noteOn(100, 150, "On the pump")
	v.cloud(170, 135, 202, 160, "Around the discharge")

	// The discharge valve takes over the drain's id.
	v.press("All notes")
	v.waitNote(4, "Cloud")
	v.save("pump.stp", pumpStation("P-1", "", "KH12", 180))
	v.waitNote(1, "Lost")
	v.waitNote(3, "Changed")
	v.Click(`[data-note="2"]`)
	v.waitMarks("note", "kh12")

	v.save("pump.stp", pumpStation("P-2", "", "KH12", 220))
	v.waitText(".notes .callout", "may not be what the note was put on")
	v.waitFor(".note-pin.doubtful.current")
	v.setColourScheme("dark")
	v.Screenshot("notes-doubtful")
	v.press("It is right")
	v.waitHidden(".notes .callout, .note-pin.doubtful.current")

	v.press("Previous note")
	v.waitText(".notes .callout", "KH12 is no longer in the set")
	v.press("Pin it elsewhere")
	v.Type("0")
	v.settledView()
	v.ClickAt(v.screenPoint(300, 130))
	v.waitMarks("note", "t-1")
	v.waitText(".notes", "Note 1", "T-1", "On the drain")
}

func TestNotesOnAPDFByTouch(t *testing.T) {
	t.Parallel()
	v := viewFiles(t, starterPDF()...)
	v.Phone()
	v.visit("/sheets/starter-1")
	tap := func(label string) { v.Tap(v.Centre(`button[aria-label="` + label + `"]`)) }
	tap("Notes")
	tap("Add a note")
	v.waitText(".notice.placing", "Tap a thing")
	before := v.settledView()
	v.Touch([2]point{{X: 170, Y: 300}, {X: 120, Y: 300}}, [2]point{{X: 220, Y: 300}, {X: 270, Y: 300}})
	if v.settledView().Scale < 1.5*before.Scale {
		t.Error("two fingers do not zoom while a note is being placed")
	}
	v.Touch([2]point{{X: 100, Y: 200}, {X: 250, Y: 320}})
	v.writeNote("Check the rating")
	v.waitFor(".note-pins path")
	v.Screenshot("notes-phone")
	tap("Close the panel")
	v.Tap(v.Centre(".note-pin"))
	v.waitText(".notes", "Check the rating")
}

func TestAColleaguesReviewIsMerged(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.settledView()
	v.noteOn(160, 150, "Mine")
	orphan := `{"id":"b2","type":"reply","of":"gone","date":"2099-01-02T00:00:00Z","text":"An answer"}`
	for file, want := range map[string]string{
		reviewOf(colleaguesNote, "{,}"):                            "Line 3: this is not valid JSON",
		reviewOf(colleaguesNote, "<<<<<<< HEAD"):                   "Line 3: Git has left a conflict",
		reviewOf(colleaguesNote, `{"id":"x","pin":1}`):             "Line 3: the key “pin” is not known",
		reviewOf(colleaguesNote, "\"\xff\""):                       "Line 3: this is not UTF-8",
		strings.Replace(reviewOf(colleaguesNote), ": 1", ": 2", 1): "Line 1: it was written by a newer Offpage",
	} {
		v.dropReview(file)
		v.waitText(".notice.message", "theirs.json was not merged", want)
	}
	v.waitPins("1")
	v.dropReview(reviewOf(colleaguesNote, orphan))
	v.waitText(".notice.message", "2 new entries")
	v.press("All notes")
	v.waitNote(3, "An answer", "Lost")
	v.Click(`[data-note="2"]`)
	v.Click(".note-form textarea")
	v.writeNote("This one")

	v.press("All notes")
	name, file := v.saved(func() { v.press("Download") })
	expectAll(t, name, string(file), `"text":"Mine"`, colleaguesNote, orphan, `"date":"2099-01-01T00:00:00.001Z","text":"This one"`)
	v.dropReview(string(file))
	v.waitText(".notice.message", "has nothing new")
}

func TestTwoTabsKeepEachOthersNotes(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.settledView()
	v.noteOn(160, 150, "First")
	v.Click(".note-form textarea")
	v.Type("Half a")
	v.Do(`void (window.other = open(location.href))`)
	v.Wait(`other.document.querySelector(".note-pin")`)
	v.Do(`{
		const find = (selector) => other.document.querySelector(selector);
		find(".note-pin").click();
		find("textarea").value = "From the other tab";
		find("textarea").dispatchEvent(new Event("input"));
		find(".primary").click();
		other.close();
	}`)
	v.waitText(".notes", "From the other tab")
	v.writeNote(" reply")
	v.Reload()
	v.Click(".note-pin")
	v.waitText(".notes", "First", "From the other tab", "Half a reply")
}

func TestTheBrowserKeepsNotesBySetAndSaysWhenItCannot(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1")
	v.settledView()
	v.noteOn(160, 150, "Kept")
	v.save("pump.stp", pumpStation("P-1", "", "", 0))
	v.waitText("#sheet_list", "PID-9")
	v.visit("/sheets/pid-7-1")
	v.waitPins("1")

	// The same address now serves other files.
	v.Do(`for (const key in localStorage) if (key.split(".").length === 3) localStorage[key] = '["other.stp"]'`)
	v.visit("/sheets/pid-7-1")
	v.press("Notes")
	v.waitText(".notes", "No notes")

	v.Do(`Storage.prototype.setItem = () => { throw new DOMException("", "QuotaExceededError") }`)
	v.noteOn(160, 150, "No room")
	v.waitText(".notice.review", "Download the review before you close")
	if browser.Eval[bool](v.Tab, `dispatchEvent(new Event("beforeunload", {cancelable: true}))`) {
		t.Error("the page would close without asking")
	}
	v.Do(`Event.prototype.preventDefault = () => {}`) // or the test's own tab could not leave
}

func TestAFileWithoutSheetsDoesNotMakeTwoSetsShareNotes(t *testing.T) {
	t.Parallel()
	const library = "ISO-10303-21;HEADER;FILE_SCHEMA(('X'));ENDSEC;DATA;ENDSEC;END-ISO-10303-21;"
	v := viewFiles(t, "library.stp", library, "pump.stp", pumpStation("P-1", "", "", 0))
	v.visit("/sheets/pid-9-1")
	v.settledView()
	v.noteOn(100, 150, "Ours")
	if err := os.Rename(filepath.Join(v.folder, "pump.stp"), filepath.Join(v.folder, "theirs.stp")); err != nil {
		t.Fatal(err)
	}
	v.Wait(`(await (await fetch("/api/set")).json()).files.map(({path}) => path).join().match(/library.stp,[^,]*theirs.stp$/)`)
	v.visit("/sheets/pid-9-1")
	v.press("Notes")
	v.waitText(".notes", "No notes")
}

func TestNotesAreOnPaper(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.visit("/sheets/pid-7-1?hide=Notes&highlight=teal,element:pid-7-1/tk-1,Node")
	v.settledView()
	v.noteOn(160, 150, awkwardName)
	v.cloud(240, 140, 340, 230, "Reroute this")
	v.press("Close note")
	v.waitText(".notes", "Closed")
	v.dropReview(reviewOf(
		strings.Replace(colleaguesNote, `"name":"TK-1"`, `"name":"TK"`, 1),
		`{"id":"b2","type":"note","date":"2099-01-02T00:00:00Z","text":"Left over","on":{"sheet":"gone"}}`))
	v.press("All notes")
	v.waitNote(3, "TK, now TK-1")
	v.waitNote(4, "Lost")
	_, picture := v.download("svg")
	expectAll(t, "the SVG", textOf(t, picture), "#1", awkwardName, "#2", "Reroute this", "TK, now TK-1", "#4?", "Left over")

	_, document := v.download("pdf")
	expectAll(t, "the PDF", string(document), "%PDF")
	expectAll(t, "the request", browser.Eval[string](v.Tab, "window.posted"), `"review":{`, "Reroute this")

	v.press("Download or print")
	v.waitText(".menu .omissions", "notes that only this browser has", "highlights", "layers")
	v.Screenshot("notes-downloads")
	v.Type(kb.Escape)
	v.Resize(1600, 1400)
	v.Media("print")
	v.waitLegend("V-1", awkwardName, "Cloud · Closed", "Reroute this")
	v.waitFor(`.printout .paper-marks [data-badge="#2"]`)
	v.Screenshot("notes-print")
}
