package server_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"offpage/samples/synthetic"
	"offpage/web/internal/webtest"
)

func syntheticSheet(b *testing.B, options synthetic.Options, number int) string {
	var text strings.Builder
	webtest.Check(b, synthetic.WriteSheet(&text, options, number))
	return text.String()
}

// writeSheets writes a set as 1.stp, 2.stp and so on.
func writeSheets(b *testing.B, folder string, options synthetic.Options) {
	for number := 1; number <= options.Sheets; number++ {
		webtest.WriteFile(b, fmt.Sprintf("%s/%d.stp", folder, number), syntheticSheet(b, options, number))
	}
}

// serveLargeFolder serves 500 small files of a sheet each, and returns two contents for one of them.
func serveLargeFolder(b *testing.B) (srv *webtest.Server, file string, contents [2]string) {
	options := synthetic.Options{Sheets: 500, Symbols: 40, Connectors: 2, Segments: 100}
	folder := b.TempDir()
	writeSheets(b, folder, options)
	contents[1] = syntheticSheet(b, options, 251)
	options.Revision = 1
	contents[0] = syntheticSheet(b, options, 251)
	return webtest.ServeFolder(b, folder), folder + "/251.stp", contents
}

// BenchmarkSaveAmong500 times a save until a tab has the message, the set and the sheet's data and picture.
func BenchmarkSaveAmong500(b *testing.B) {
	srv, file, contents := serveLargeFolder(b)
	conn := srv.Dial("")
	for i := 0; b.Loop(); i++ {
		webtest.WriteFile(b, file, contents[i%2])
		if m := webtest.NextUpdate(b, conn); fmt.Sprint(m.Changed) != "[syn-1000-251]" {
			b.Fatalf("message = %+v", m)
		}
		for _, name := range []string{"set", "sheets/syn-1000-251", "pictures/syn-1000-251.svg"} {
			srv.Get("/api/"+name, "Accept-Encoding", "gzip")
		}
	}
}

// BenchmarkFirstSearchAmong200 times the first search on a new server, with no search before it: one that comes at once
// and waits for the index, and one that comes two seconds later. Run it with -benchtime 5x.
func BenchmarkFirstSearchAmong200(b *testing.B) {
	folder := b.TempDir()
	writeSheets(b, folder, synthetic.Typical(200))
	for name, pause := range map[string]time.Duration{"at-once": 0, "after-2s": 2 * time.Second} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				b.StopTimer()
				srv := webtest.ServeFolder(b, folder)
				time.Sleep(pause)
				b.StartTimer()
				srv.Get("/api/search?q=v-25", "Accept-Encoding", "gzip")
				b.StopTimer()
				srv.Stop()
				b.StartTimer()
			}
		})
	}
}

// BenchmarkSearchAmong500 times the searches after the first, in typical sheets of 240 symbols each.
func BenchmarkSearchAmong500(b *testing.B) {
	folder := b.TempDir()
	writeSheets(b, folder, synthetic.Typical(500))
	srv := webtest.ServeFolder(b, folder)
	srv.Get("/api/search?q=warm")
	for name, query := range map[string]string{"tag": "v-25", "letter": "v", "words": "gate+valve", "nothing": "zzz"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				srv.Get("/api/search?q="+query, "Accept-Encoding", "gzip")
			}
		})
	}
}
