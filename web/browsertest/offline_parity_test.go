package browsertest

import (
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"unicode"

	"offpage/samples"
	"offpage/schematic"
	"offpage/web"
	"offpage/web/internal/browser"
	"offpage/web/internal/webtest"
)

// openOfflineSource opens a page without the viewer, in which window.source reads the set's static site.
func openOfflineSource(t *testing.T, set *schematic.Set) *browser.Tab {
	mux := http.NewServeMux()
	mux.Handle("/data/", http.FileServerFS(webtest.ExportSite(t, set, web.ExportOptions{})))
	mux.Handle("/source/", http.FileServerFS(os.DirFS("../static")))
	mux.Handle("/state/", http.FileServerFS(os.DirFS("../static")))
	mux.Handle("/util/", http.FileServerFS(os.DirFS("../static")))
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `<!doctype html><script type="application/json" id="offpage_boot">{"mode": "site", "root": "./"}</script>`)
	})
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	tab := browser.NewTab(t)
	tab.Open(server.URL)
	tab.Do(`import("/source/index.js").then(({openSource}) => { window.source = openSource(); })`)
	return tab
}

// parityCall is one question in two forms: the arguments for a method of the offline source, and the server's route.
type parityCall struct {
	arguments []any
	route     string
}

// compareWithServer checks that the offline source, which is JavaScript, answers each call as the server does.
func compareWithServer(t *testing.T, srv *webtest.Server, tab *browser.Tab, method string, calls []parityCall) {
	for batch := range slices.Chunk(calls, 100) {
		arguments := make([][]any, len(batch))
		for i, call := range batch {
			arguments[i] = call.arguments
		}
		// As text, the answers cross the DevTools protocol many times faster.
		answers := browser.Eval[[]string](tab, fmt.Sprintf(`Promise.all(%s.map((a) => source.%s(...a).then(JSON.stringify)))`, browser.Quote(arguments), method))
		for i, call := range batch {
			served := srv.Get(call.route).Text
			if answers[i]+"\n" == served {
				continue
			}
			// Go escapes more characters than JavaScript does.
			var got, want any
			if webtest.Check(t, json.Unmarshal([]byte(answers[i]), &got), json.Unmarshal([]byte(served), &want)); !reflect.DeepEqual(got, want) {
				t.Fatalf("%s%v gives\n%s\nbut the server gives\n%s", method, call.arguments, answers[i], served)
			}
		}
	}
}

func TestOfflineSearchesAreTheServers(t *testing.T) {
	t.Parallel()
	files := fstest.MapFS{
		"connectors.stp": {Data: []byte(webtest.StepCase("connectors"))},
		"letters.stp":    {Data: []byte(webtest.StepCase("two-sheets", "PID-100", "Größe", "Storage", "Økonomi İı ΟΔΟΣ ﬁ", "V-101", "Ｖ－１０１ ﾎﾟﾝﾌﾟ", "V-201", "Café Łódź"))},
	}
	for _, name := range webtest.Must(fs.Glob(samples.Files, "*.stp")) {
		// An export leaves out the folder of a document, so only the server could find that.
		text := strings.ReplaceAll(string(webtest.Must(fs.ReadFile(samples.Files, name))), "'documents/", "'")
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	srv := webtest.ServeFS(t, files)
	tab := openOfflineSource(t, srv.Set())

	queries := []string{
		"", " ", "-", "p", "1", "p101", "v101", "ｐ－１", "GRÖSSE", "groẞe", "ß", "okonomi", "CAFE LODZ", "lodz  cafe\u0301", "ı", "İ", "οδος", "fi",
		"ポンプ", "ホンフ", "НАСОС", "насос\u00a0н", "и", "й", "ё", "\ufeffp", "\u0085p", "nothing like it", `".*\`,
		"e101", "v401", "P–101", "Ｐー１０１", "80p1001a1", "1001", "10-1", "*", "**", "p-*", "*-101", "p10*", "*1*a", "hv* gate", "* -", "pump p101", "2", "N",
		"(T-101)", "“p101”,", "tank [t-101].", `2"`, `"2"`, "(", "( 101 )", "valve 1", "gate valve hv-10*", "1003 line", "net 1", "instrument 10 1", "pump p", "device k",
	}
	var searches []parityCall
	for _, s := range srv.Set().Sheets {
		for i, entry := range s.Entries() {
			if letters := []rune(entry.Text); i%25 == 0 {
				words := strings.Fields(strings.ToUpper(entry.Text))
				queries = append(queries, entry.Text, string(letters[len(letters)/2:]), words[len(words)-1]+" "+words[0],
					strings.NewReplacer("-", "", " ", ".").Replace(entry.Text), string(letters[:len(letters)/2])+"*")
			}
		}
	}
	for i, query := range queries {
		limit := []int{40, 40, 3}[i%3]
		searches = append(searches, parityCall{[]any{query, limit}, fmt.Sprintf("/api/search?q=%s&limit=%d", url.QueryEscape(query), limit)})
	}
	if len(searches) < 200 {
		t.Fatalf("only %d searches", len(searches))
	}
	compareWithServer(t, srv, tab, "search", searches)
}

func TestOfflineSearchFoldsEveryCharacterAsTheServerDoes(t *testing.T) {
	t.Parallel()
	sheet := &schematic.Sheet{Width: 1, Height: 1}
	var characters []rune
	for r := range unicode.MaxRune {
		if unicode.In(r, unicode.L, unicode.M, unicode.N, unicode.P, unicode.S, unicode.Z, unicode.Cc, unicode.Cf) && !unicode.Is(unicode.Unified_Ideograph, r) {
			characters = append(characters, r)
		}
	}
	for chunk := range slices.Chunk(characters, 32) {
		sheet.Elements = append(sheet.Elements, &schematic.Element{Name: string(chunk)})
	}
	file := &schematic.File{Format: "step", Sheets: []*schematic.Sheet{sheet}}
	file.Settle(&schematic.Problems{})
	tab := openOfflineSource(t, schematic.Link([]*schematic.File{file}, schematic.LinkOptions{}))
	different := browser.Eval[[]string](tab, `Promise.all([import("/source/search-match.js"), source.data("search-index")]).then(async ([{keyOf}, {sheets: [{id, keys}]}]) => {
		const texts = (await source.data("hits/" + id)).texts.split("\n").slice(0, -1).map((row) => JSON.parse(row));
		keys = keys.split("\n").slice(0, -1);
		return keys.length < 1000 ? ["too few entries"] : keys.flatMap((key, i) => keyOf(texts[i]) === key ? [] : key + " ≠ " + keyOf(texts[i]));
	})`)
	for _, line := range different {
		t.Error(line)
	}
}
