package server_test

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"offpage/web/internal/webtest"
)

func TestAnUploadSaysWhatHappened(t *testing.T) {
	t.Parallel()
	dexpiFile := func(name string) string {
		return string(webtest.Must(os.ReadFile(webtest.ProjectPath("schematic/dexpi/testdata/" + name))))
	}
	revised := func(drawing, revision, tag string) string {
		return webtest.StepCase("two-sheets", "PID-100", drawing, "REVISION('A'", "REVISION('"+revision+"'", "V-101", tag)
	}
	withHistory := string(webtest.Must(os.ReadFile(webtest.ProjectPath("samples/methanol-recovery.stp"))))
	srv := webtest.ServeFS(t, fstest.MapFS{
		"a.stp": {Data: []byte(revised("A", "B", "V-1"))}, "north/n.stp": {Data: []byte(revised("N", "B", "V-1"))}, "storage.xml": {Data: []byte(dexpiFile("storage.xml"))},
		"history.stp": {Data: []byte(withHistory)},
	})
	whole := revised("NEW", "A", "V-1")
	for _, c := range []struct{ name, content, want string }{
		{"n.stp", revised("N", "B", "V-1"), "[n-1 n-2] 0 [{n.stp is already open as north/n.stp. false}]"},
		{"n.stp", revised("N", "B", "V-2"), "n.stp has sheets that north/n.stp has too. Both files are open now. true"},
		{"a.stp", revised("A", "B", "V-1"), "0 [{a.stp is already open. false}]"},
		{"a.stp", revised("A", "B", "V-2"), "a.stp is shown in place of the served file of that name"},
		{"later.stp", revised("A", "C", "V-2"), "later.stp has a later revision than a.stp, and supersedes it. false"},
		{"earlier.stp", revised("A", "A", "V-2"), "earlier.stp has an earlier revision than later.stp, which stays current. false"},
		{"edited.stp", strings.ReplaceAll(withHistory, "HV-1001", "HV-1099"), "edited.stp has sheets that history.stp has too"},
		{"new.stp", whole, "[new-1 new-2] all []"},
		{"new.stp", revised("NEW", "A", "V-2"), "all [{new.stp replaces the one that was dropped before. false}]"},
		{"new.stp", whole[:len(whole)-100], "[new-1 new-2] 0 [{new.stp is cut off, so the earlier sheets of that name are still shown. true}]"},
		{"new.stp", "AC1032", "0 [{new.stp cannot be read, so the earlier sheets"},
		{"part.stp", strings.ReplaceAll(whole[:len(whole)-100], "NEW", "PART"), "all [{part.stp is cut off, so parts of it may be missing. true}]"},
		{"profile.xml", dexpiFile("profile.xml"), "[] all [{profile.xml supplied the missing symbols of storage.xml. false}]"},
	} {
		var result struct {
			Sheets []string
			Opened json.Number
			Notes  []struct {
				Text    string
				Warning bool
			}
		}
		result.Opened = "all"
		webtest.Check(t, json.Unmarshal([]byte(upload(srv, []string{c.name, c.content}).Text), &result))
		if got := fmt.Sprintf("%v %v %v", result.Sheets, result.Opened, result.Notes); !strings.Contains(got, c.want) {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
}
