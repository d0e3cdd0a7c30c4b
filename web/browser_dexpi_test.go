package web_test

import (
	"os"
	"path/filepath"
	"testing"
)

// followsBothWays clicks the connector with the id on one sheet, and then its partner with the same id on the other.
func (r *reader) followsBothWays(id, from, to string) {
	r.t.Helper()
	r.visit("/sheets/" + from)
	for _, sheet := range []string{to, from} {
		hit := `.stage a[data-connector="` + id + `"] .hit`
		r.Click(hit)
		r.isAt("/sheets/" + sheet + "#" + id)
		r.isOn(sheet)
		r.isCentred(hit)
		r.marks("selection", id)
	}
}

func TestViewerFollowsALinkFromProteusToDEXPI2(t *testing.T) {
	readerAt(t, runFolder(t, "../schematic/dexpi/testdata")).followsBothWays("7", "pid-1", "pid-2")
}

func TestViewerFollowsTheDISCLinks(t *testing.T) {
	corpus := os.Getenv("OFFPAGE_CORPUS")
	if corpus == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files to run this")
	}
	for folder, links := range map[string][][3]string{
		"disc-2.0":     {{"123", "c01-noa2", "c01-noa1"}, {"124", "c01-noa1", "c01-noa3"}, {"125", "c01-noa1", "c01-noa3"}},
		"disc-proteus": {{"123", "c01-noa2", "c01-noa1"}},
	} {
		t.Run(folder, func(t *testing.T) {
			r := readerAt(t, runFolder(t, filepath.Join(corpus, "dexpi", folder)))
			for _, link := range links {
				r.followsBothWays(link[0], link[1], link[2])
			}
			r.Screenshot(folder)
		})
	}
}
