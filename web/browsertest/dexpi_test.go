package browsertest

import (
	"os"
	"path/filepath"
	"testing"

	"offpage/web/internal/webtest"
)

// followBothWays clicks the connector with the id on one sheet, and then its partner with the same id on the other.
func (v *viewer) followBothWays(id, from, to string) {
	v.t.Helper()
	v.visit("/sheets/" + from)
	for _, sheet := range []string{to, from} {
		hit := `.stage a[data-connector="` + id + `"] .hit`
		v.Click(hit)
		v.waitURL("/sheets/" + sheet + "#" + id)
		v.waitSheet(sheet)
		v.waitCentred(hit)
		v.waitMarks("selection", id)
	}
}

func TestViewerFollowsALinkFromProteusToDEXPI2(t *testing.T) {
	t.Parallel()
	newViewer(t, webtest.ServeFolder(t, webtest.ProjectPath("schematic/dexpi/testdata"))).followBothWays("7", "pid-1", "pid-2")
}

func TestViewerFollowsTheDISCLinks(t *testing.T) {
	t.Parallel()
	corpus := os.Getenv("OFFPAGE_CORPUS")
	if corpus == "" {
		t.Skip("set OFFPAGE_CORPUS to the folder of real files to run this")
	}
	for folder, links := range map[string][][3]string{
		"disc-2.0":     {{"123", "c01-noa2", "c01-noa1"}, {"124", "c01-noa1", "c01-noa3"}, {"125", "c01-noa1", "c01-noa3"}},
		"disc-proteus": {{"123", "c01-noa2", "c01-noa1"}},
	} {
		t.Run(folder, func(t *testing.T) {
			t.Parallel()
			v := newViewer(t, webtest.ServeFolder(t, filepath.Join(corpus, "dexpi", folder)))
			for _, link := range links {
				v.followBothWays(link[0], link[1], link[2])
			}
			v.Screenshot(folder)
		})
	}
}
