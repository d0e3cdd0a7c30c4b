package browsertest

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"offpage/render/markup"
	"offpage/review"
	"offpage/schematic"
	"offpage/schematic/load"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// viewReview serves the plant with a review file of one note, and returns the file's path too.
func viewReview(t *testing.T, allowedHosts ...string) (*viewer, string) {
	folder, path := webtest.TempFolder(t, plantFiles()...), filepath.Join(webtest.TempFolder(t, "hazop.json", reviewOf(colleaguesNote)), "hazop.json")
	v := newViewer(t, webtest.ServeOn(t, webtest.Listen(), load.New([]string{folder}, load.Options{}), web.Options{Review: path, AllowHosts: allowedHosts}))
	v.folder = folder
	v.visit("/sheets/pid-7-1")
	return v, path
}

// waitSaved waits until the server's review has a text, and the browser keeps no entry of its own.
func (v *viewer) waitSaved(text string) {
	v.t.Helper()
	v.Wait(`(await (await fetch("/api/review")).text()).includes(` + quote(text) + `) && !JSON.stringify(localStorage).includes("date")`)
}

func TestAServersReviewIsSavedAndShared(t *testing.T) {
	t.Parallel()
	v, path := viewReview(t)
	other := newViewer(t, v.server)
	other.visit("/sheets/pid-7-1")
	other.waitPins("1")
	v.waitPins("1")
	v.noteOn(160, 150, "Lock this")
	other.waitPins("1 2")

	other.visit("/sheets/pid-7-1#l-2")
	other.Type("h")
	other.waitFocus(".menu input[aria-label=Name]")
	other.Type(kb.Backspace + "Node 1" + kb.Enter) // the driver types the "h" too
	v.waitText(`[data-highlight="1"]`, "Node 1")
	v.waitMarks("kept-1", "l-2")
	v.Click(`[data-highlight="1"]`)
	v.Click(".menu input[value=pink]")
	other.waitStyle("[data-marks=kept-1]", "color", "rgb(219, 47, 141)")
	v.waitSaved(`"colour":3`)
	saved := webtest.Must(review.ReadFile(path))
	set := loadFiles(t, plantFiles()...)
	if notes := saved.Notes(set); len(notes) != 2 || notes[0].Found.ID != "v-1" {
		t.Errorf("Go reads the notes as %+v", notes)
	}
	pink := markup.Colour(schematic.RGB(219, 47, 141))
	if all := saved.Highlights(set); len(all) != 1 || all[0].Name != "Node 1" || all[0].Colour != pink {
		t.Errorf("Go reads the highlights as %+v", all)
	}

	// The URL has the highlight too, and it must not come twice.
	other.Wait(`location.search.includes("pink")`)
	other.Reload()
	other.waitPins("1 2")
	other.Wait(`document.querySelectorAll("[data-highlight]").length === 1`)
	other.Click(`[data-highlight="1"]`)
	other.Click(".menu [data-remove]")
	v.waitHidden("[data-highlight]")
	other.press("Undo")
	v.waitText("[data-highlight]", "Node 1")

	// An export has it all, and takes more.
	v.Open(fileURL(t, "set.html", v.server.Get("/download/set.html").Text) + "?sheet=pid-7-1")
	v.waitText("[data-highlight]", "Node 1")
	v.waitPins("1 2")
	v.noteOn(120, 150, "Offline")
	v.press("All notes")
	name, file := v.saved(func() { v.press("Download") })
	expectAll(t, name, string(file), "Offline", "Lock this", "Which tank?", "Node 1")
}

func TestWhatTheBrowserKeptIsOfferedToALaterFile(t *testing.T) {
	t.Parallel()
	v := viewPlant(t)
	v.AllowErrors("ERR_CONNECTION_REFUSED", "WebSocket", "ERR_EMPTY_RESPONSE", "ERR_CONNECTION_RESET")
	v.visit("/sheets/pid-7-1")
	v.settledView()
	v.noteOn(160, 150, "Before the file")
	v.server.Stop()
	l, path := webtest.Must(web.Listen(v.server.Addr, false)), filepath.Join(t.TempDir(), "hazop.json")
	webtest.ServeOn(t, l, load.New([]string{webtest.TempFolder(t, plantFiles()...)}, load.Options{}), web.Options{Review: path})
	v.visit("/sheets/pid-7-1")
	v.press("Notes")
	v.press("Merge them")
	v.Wait(`(await (await fetch("/api/review")).text()).includes("Before the file")`)
	v.waitHidden(`[aria-label="Merge them"]`)
}

func TestAnExportOfSomeSheetsKeepsTheNumbersOfNotes(t *testing.T) {
	t.Parallel()
	elsewhere := `{"id":"a1","type":"note","date":"2026-01-01T00:00:00Z","text":"Elsewhere","on":{"sheet":"pid-8-1"}}`
	set := loadFiles(t, plantFiles()...)
	sheets := []*schematic.Sheet{set.Sheet("pid-7-1")}
	part, _ := webtest.Must(review.Parse("hazop.json", []byte(reviewOf(elsewhere, colleaguesNote)))).OnSheets(set, sheets)
	var page strings.Builder
	if err := web.WritePage(&page, set, web.ExportOptions{Sheets: sheets, Review: part}); err != nil {
		t.Fatal(err)
	}
	v := viewPlant(t)
	v.Open(fileURL(t, "set.html", page.String()) + "?sheet=pid-7-1")
	v.waitPins("2")
}

func TestAReviewKeepsTheWholeQuestionOfAnIsolation(t *testing.T) {
	t.Parallel()
	v, _ := viewReview(t)
	const part = "isolate:pid-7-1/tk-1:also/pid-8-1/h-1:also-line/pid-8-1/l-4:not/pid-7-1/v-1"
	v.visit("/sheets/pid-7-1?highlight=teal," + part + ",Permit")
	v.link(5)
	v.Click(`[data-highlight="1"]`)
	v.Click(".menu input[value=pink]")
	v.waitSaved("withLines")
	v.visit("/sheets/pid-7-1")
	v.Wait(`location.search.includes("highlight=pink,` + part + `,Permit")`)
}

func TestWhatCannotBeSavedIsKeptAndSentAgain(t *testing.T) {
	t.Parallel()
	v, path := viewReview(t)
	v.AllowErrors("ERR_CONNECTION_REFUSED", "WebSocket", "ERR_EMPTY_RESPONSE", "ERR_CONNECTION_RESET")
	v.waitPins("1")
	broken := reviewOf(colleaguesNote, "oops")
	webtest.SaveByRename(t, path, broken)
	v.waitText(".notice.review", "hazop.json:3")
	v.noteOn(160, 150, "While broken")
	v.Reload()
	v.waitText(".notice.review", "1 change is not saved", "will send it again")
	v.waitPins("1 2")
	v.Screenshot("notes-unsaved")
	if string(webtest.Must(os.ReadFile(path))) != broken {
		t.Error("the broken file was overwritten")
	}
	webtest.SaveByRename(t, path, reviewOf(colleaguesNote))
	v.waitSaved("While broken")
	v.waitHidden(".notice.review")

	v.server.Stop()
	v.Click(".note-pin")
	v.Click(".note-form textarea")
	v.writeNote("While away")
	v.waitText(".notice.review", "not saved", "does not answer")
	l := webtest.Must(web.Listen(v.server.Addr, false))
	webtest.ServeOn(t, l, load.New([]string{v.folder}, load.Options{}), web.Options{Review: path})
	v.waitHidden(".notice.review")
	v.waitSaved("While away")
}

func TestAServerThatOthersCanReachOnlyShowsNotes(t *testing.T) {
	t.Parallel()
	v, _ := viewReview(t, "drawings.example")
	v.Click(".note-pin")
	v.waitText(".notes", "Which tank?")
	v.waitHidden(`.note-form, [aria-label="Pin it elsewhere"]`)
	v.press("All notes")
	v.waitText(".notes", "only shows notes")
	v.waitHidden(`[aria-label="Add a note"], [aria-label="Merge a file"]`)
}

// randomReview has awkward authors and texts, dates that tie, and its keys in another order than they are written in.
func randomReview() string {
	r := rand.New(rand.NewPCG(1, 2))
	pick := func(all ...string) string { return all[r.IntN(len(all))] }
	var entries []string
	for range 300 {
		text := pick(awkwardName, "a\u2028b\u2029", "\x00\b\f\t\n\x7f\\", "😀", "\uffee", "é")
		entries = append(entries, fmt.Sprintf(`{"on": %s, "text": %s, "date": "2026-01-01T00:00:0%sZ", "author": %s, "id": %q, %s}`,
			pick(`{"id": "", "sheet": "s"}`, `{"area": {"ink": 0, "at": [0, 0], "box": [1e-7, 2.50, 1e21, 0.1]}, "sheet": "s", "name": "<n>"}`,
				`{"signs": "1~a~b", "sheet": "s", "area": {"at": [0, 1.5], "box": [1, 2, 3, 4], "ink": 7}}`),
			quote(text), pick("0", "0.000", "0.500", "1"), quote(pick("", "", "", text, fmt.Sprint("Reviewer ", r.IntN(60)))), pick("a", "B", "_"),
			pick(`"type": "note", "with": []`, `"of": "a", "type": "mark", "not": [{"sheet": "t"}], "withLines": [{"sheet": "u"}], "kind": "isolate"`, `"colour": 2, "type": "highlight"`)))
	}
	return "\uFEFF" + strings.ReplaceAll(reviewOf(entries...), "\n", "\r\n")
}

func TestTheViewerReadsAndWritesReviewsAsGoDoes(t *testing.T) {
	t.Parallel()
	tab := openOfflineSource(t, loadFiles(t, plantFiles()...))
	tab.Do(`import("/source/review-file.js").then(({readReview, writeReview}) => {
		window.rewrite = (text) => {
			try { return writeReview(readReview(new TextEncoder().encode(text))) } catch ({message}) { return message.split(":")[0] }
		};
	})`)
	files := []string{"", "[]", randomReview(), string(webtest.Must(os.ReadFile("../../review/testdata/version1.json"))), reviewOf(colleaguesNote) + "\nx"}
	for _, edit := range [][2]string{
		{"Which tank?", " "}, {"Which tank?", strings.Repeat("😀", 10_000)}, {"Which tank?", strings.Repeat("x", 10_001)}, {"Which tank?", `\ud800`},
		{"Which tank?", "a\tb"}, {"01-01", "02-30"}, {"00Z", "00.5Z"}, {"00Z", "00+01:00"}, {`"b1"`, `"b 1"`}, {`"b1"`, "1"}, {`"note"`, `"toString"`},
		{`"note"`, `"reply"`}, {`"name"`, `"tag"`}, {`"Reviewer B"`, "null"}, {"}}", "},}"},
	} {
		files = append(files, reviewOf("{}", strings.Replace(colleaguesNote, edit[0], edit[1], 1)))
	}
	for _, file := range files {
		read, err := review.Parse("", []byte(file))
		want := string(read.Bytes())
		if err != nil {
			want = "Line " + strings.Split(err.Error(), ":")[1]
		}
		if got := browser.Eval[string](tab, "rewrite("+quote(file)+")"); got != want {
			t.Errorf("of %.300s\nthe viewer makes %.900s\nbut Go %.900s", file, got, want)
		}
	}
}
