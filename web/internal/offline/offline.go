// Package offline writes the forms of the viewer that need no running server.
// offline.go writes the viewer as one HTML file or as a static site, and svg_index.go the index page of an SVG export.
package offline

import (
	"bytes"
	"context"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"offpage/internal/cancel"
	"offpage/internal/parallel"
	"offpage/web/internal/assets"
	"offpage/web/internal/page"
	"offpage/web/internal/resource"
	"offpage/web/internal/snapshot"
)

// CreateFunc makes the file with the name, and calls write for its content. It must be safe for concurrent use.
type CreateFunc = func(name string, write func(io.Writer) error) error

// WriteSite writes the viewer as a static site, with index.html last. Of boot, it needs what the snapshot cannot tell.
// It calls progress, which may be nil, after each sheet.
func WriteSite(create CreateFunc, snap *snapshot.Snapshot, boot page.Boot, progress func()) error {
	createDocument := func(name string, write func(io.Writer) error) error {
		if !snapshot.IsPicture(name) {
			name += ".json"
		}
		return create("data/"+name, write)
	}
	err := forSetAndEachSheet(snap, progress, func(sheet *snapshot.Sheet) error {
		if err := snap.Export(sheet, createDocument); err != nil || sheet == nil {
			return err
		}
		return create("sheets/"+sheet.ID+".svg", func(w io.Writer) error { return snap.WriteSVGFile(w, sheet) })
	})
	if err != nil {
		return err
	}
	boot.Mode, boot.Version = "site", snap.Version
	head := inlineFrontEnd(snap, boot, "connect-src 'self'; img-src 'self' data: blob:")
	return create("index.html", page.Viewer{Title: boot.Issue.PageTitle(), Head: template.HTML(head)}.Write)
}

// WritePage writes the viewer as one HTML file, unless ctx ends. It calls progress, which may be nil, after each sheet.
//
// Each document is gzipped into a script element of its own, which the front end unpacks only when it needs it.
// The elements hold base64, so no text from a drawing can close one.
func WritePage(ctx context.Context, w io.Writer, snap *snapshot.Snapshot, boot page.Boot, progress func()) error {
	var mu sync.Mutex
	gzipped := map[string][]byte{}
	collect := func(name string, write func(io.Writer) error) error {
		if name == snapshot.Entries {
			return nil
		}
		var content bytes.Buffer
		if err := write(cancel.Writer(ctx, &content)); err != nil {
			return err
		}
		data := resource.Gzip(content.Bytes())
		mu.Lock()
		defer mu.Unlock()
		gzipped[name] = data
		return nil
	}
	err := forSetAndEachSheet(snap, progress, func(sheet *snapshot.Sheet) error { return snap.Export(sheet, collect) })
	if err != nil {
		return err
	}
	var head strings.Builder
	boot.Mode = "page"
	head.WriteString(inlineFrontEnd(snap, boot, "img-src data: blob:"))
	for _, name := range slices.Sorted(maps.Keys(gzipped)) {
		fmt.Fprintf(&head, "<script type=\"application/gzip\" data-document=\"%s\">%s</script>\n", name, base64.StdEncoding.EncodeToString(gzipped[name]))
	}
	return page.Viewer{Title: boot.Issue.PageTitle(), Head: template.HTML(head.String())}.Write(w)
}

// forSetAndEachSheet calls work in parallel: once with nil, which stands for the set, and once with each sheet.
// After each sheet it calls progress, if that is not nil, but never from two goroutines at once.
func forSetAndEachSheet(snap *snapshot.Snapshot, progress func(), work func(*snapshot.Sheet) error) error {
	var mu sync.Mutex
	sheets := append([]*snapshot.Sheet{nil}, snap.Sheets...)
	return parallel.UntilError(len(sheets), func(i int) error {
		if err := work(sheets[i]); err != nil {
			return err
		}
		if sheets[i] != nil && progress != nil {
			mu.Lock()
			defer mu.Unlock()
			progress()
		}
		return nil
	})
}

// inlineFrontEnd returns the elements of a page's head that hold the front end: its style, script and settings,
// and a Content-Security-Policy that allows just these and what the directives add.
func inlineFrontEnd(snap *snapshot.Snapshot, boot page.Boot, directives string) string {
	boot.Theme, boot.Root, boot.Trace = snap.Theme, "./", snap.Trace
	policy := fmt.Sprintf("%s; script-src %s; style-src %s; %s", page.BasePolicy, page.HashSource(assets.Script), page.HashSource(assets.Style), directives)
	return fmt.Sprintf("<meta http-equiv=\"Content-Security-Policy\" content=\"%s\">\n<style>%s</style>\n<script type=\"module\">%s</script>\n%s",
		policy, assets.Style, assets.Script, boot.ScriptElement())
}
